#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <string>

#include <solidtex/core/monitor.h>

#ifdef _WIN32
#define NEEDS_LINUX(what) GTEST_SKIP() << "This needs " what ", as on Linux."
#else
#define NEEDS_LINUX(what) static_cast<void>(0)
#endif

// For a build with SOLIDTEX_WITHOUT_STB or SOLIDTEX_WITHOUT_CLIPPER.
#ifdef SOLIDTEX_WITH_STB
#define NEEDS_STB() static_cast<void>(0)
#else
#define NEEDS_STB() GTEST_SKIP() << "This needs stb."
#endif
#ifdef SOLIDTEX_WITH_CLIPPER
#define NEEDS_CLIPPER() static_cast<void>(0)
#else
#define NEEDS_CLIPPER() GTEST_SKIP() << "This needs Clipper."
#endif

namespace solidtex::test {

/// A folder of its own for one test.
class Scratch {
public:
    Scratch() { std::filesystem::create_directory(folder_); }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    const std::filesystem::path& folder() const { return folder_; }
    std::filesystem::path operator/(const std::string& name) const {
        return folder_ / std::u8string(name.begin(), name.end());
    }

    std::filesystem::path write(const std::string& name, const std::string& bytes) const {
        std::ofstream(*this / name, std::ios::binary) << bytes;
        return *this / name;
    }

    std::ptrdiff_t fileCount() const { return std::distance(std::filesystem::directory_iterator(folder_), {}); }

private:
    std::filesystem::path folder_ =
        std::filesystem::temp_directory_path() / ("solidtex-test-" + std::to_string(std::random_device()()));
};

inline std::string bytesIn(const std::filesystem::path& path) {
    std::ifstream stream(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(stream), {}};
}

inline std::filesystem::path fixture(const std::string& name) {
    return std::filesystem::path(SOLIDTEX_SOURCE_DIR) / "tests" / "fixtures" / name;
}

inline std::filesystem::path sample(const std::string& name) {
    return std::filesystem::path(SOLIDTEX_SOURCE_DIR) / "samples" / name;
}

/// Keeps all that a job says.
class Listener : public Monitor {
public:
    void note(const std::string& sentence) override { notes += sentence + "\n"; }
    void warn(const std::string& sentence) override { warnings += sentence + "\n"; }

    std::string notes;
    std::string warnings;
};

inline testing::AssertionResult mentions(const std::string& text, const std::string& part) {
    return testing::AssertionResult(text.find(part) != std::string::npos)
           << "'" << text << "' is searched for '" << part << "'";
}

template <class Work>
testing::AssertionResult failsWith(const std::string& part, const Work& work) {
    try {
        work();
    } catch (const Error& error) {
        return mentions(error.what(), part);
    }
    return testing::AssertionFailure() << "there was no error about '" << part << "'";
}

}  // namespace solidtex::test
