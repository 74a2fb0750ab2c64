#include <array>
#include <latch>
#include <thread>

#include "io/file/output.h"
#include "support/helpers.h"

#ifdef _WIN32
#include <windows.h>
// The tests are compiled as one file, and others have variables of these names.
#undef near
#undef far
#endif

namespace solidtex::test {
namespace {

TEST(Output, NothingIsReplacedUntilAllIsWritten) {
    const Scratch scratch;
    const Monitor monitor;
    scratch.write("a", "old");
    {
        OutputSet files(monitor);
        files.add(scratch / "a").write("new");
        EXPECT_TRUE(failsWith("folder does not exist", [&] { files.add(scratch / "missing/b"); }));
        EXPECT_EQ(bytesIn(scratch / "a"), "old");
    }
    EXPECT_EQ(bytesIn(scratch / "a"), "old");
    EXPECT_EQ(scratch.fileCount(), 1);
}

TEST(Output, SavingKeepsLinksAndPermissions) {
    NEEDS_LINUX("symbolic links and permissions");
    namespace fs = std::filesystem;
    const Scratch scratch;
    const auto secret = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(scratch.write("real", "old"), secret);
    fs::create_symlink("real", scratch / "link");
    saveBytes(scratch / "link", "new");
    EXPECT_TRUE(fs::is_symlink(scratch / "link"));
    EXPECT_EQ(bytesIn(scratch / "real"), "new");
    EXPECT_EQ(fs::status(scratch / "real").permissions(), secret);
}

TEST(Output, FoldersReadOnlyFilesAndInputsAreRefusedBeforehand) {
    const Scratch scratch;
    std::filesystem::permissions(scratch.write("locked", "old"), std::filesystem::perms::owner_read);
    const std::array inputs{scratch.write("input", "old")};
    EXPECT_TRUE(failsWith("is a folder", [&] { requireWritable(scratch.folder()); }));
    EXPECT_TRUE(failsWith("read-only", [&] { requireWritable(scratch / "locked"); }));
    EXPECT_TRUE(failsWith("also an input", [&] { requireWritable(scratch / "./input", inputs); }));
    requireWritable(scratch / "free", inputs);
    EXPECT_EQ(scratch.fileCount(), 2);
}

TEST(Output, ASetThatCannotBeFinishedIsPutBack) {
    const Scratch scratch;
    const Monitor monitor;
    scratch.write("map", "old");
    {
        OutputSet files(monitor);
        for (const char* name : {"colour", "map", "detail"}) files.add(scratch / name).write("new");
        // A folder cannot be replaced, and nor can a file that another program has open on Windows.
        std::filesystem::create_directory(scratch / "colour");
        EXPECT_TRUE(failsWith("colour: cannot be written", [&] { files.commit(); }));
    }
    EXPECT_EQ(bytesIn(scratch / "map"), "old");
    EXPECT_EQ(scratch.fileCount(), 2);
}

TEST(Output, WhatAKilledRunLeftIsClearedAwayButNotWhatAnotherIsWriting) {
    const Scratch scratch;
    const Monitor monitor;
    OutputSet slow(monitor);
    slow.add(scratch / "slow").write("whole");
    for (const char* name : {".solidtex-17.part", ".solidtex-17-1.part", ".solidtex-18-4.part", "mine.part"})
        scratch.write(name, "half");
    saveBytes(scratch / "quick", "x");
    slow.commit();
    EXPECT_EQ(bytesIn(scratch / "slow"), "whole");
    EXPECT_EQ(bytesIn(scratch / "mine.part"), "half");
    // The lock of the set that is still open is the fourth.
    EXPECT_EQ(scratch.fileCount(), 4);
}

#ifdef _WIN32
TEST(Output, AFileThatAnotherProgramHoldsIsReplacedIfThatAllowsItAndElseLeftWhole) {
    const Scratch scratch;
    const Path file = scratch.write("held", "old");
    const auto opened = [&](DWORD sharing) {
        return std::unique_ptr<void, decltype(&CloseHandle)>(
            CreateFileW(file.c_str(), GENERIC_READ, sharing, nullptr, OPEN_EXISTING, 0, nullptr), CloseHandle);
    };
    {
        const auto held = opened(FILE_SHARE_READ);
        EXPECT_TRUE(failsWith("is open in another program", [&] { saveBytes(file, "new"); }));
        EXPECT_EQ(bytesIn(file), "old");
        EXPECT_EQ(scratch.fileCount(), 1);
    }
    {
        const auto held = opened(FILE_SHARE_READ | FILE_SHARE_DELETE);
        saveBytes(file, "new");
    }
    EXPECT_EQ(bytesIn(file), "new");
}

TEST(Output, NamesOfDevicesAndOfStreamsAreRefused) {
    const Scratch scratch;
    for (const char* name : {"CON.vol", "nul .png", "ab:c.vol", "dot."})
        EXPECT_TRUE(failsWith("not a name that Windows allows", [&] { saveBytes(scratch / name, "a"); })) << name;
    EXPECT_EQ(scratch.fileCount(), 0);
}
#endif

TEST(Output, SetsThatAreCommittedAtOnceAreNeverMixed) {
    const Scratch scratch;
    constexpr int files = 12;
    for (int round = 0; round < 10; ++round) {
        std::latch ready(2);
        const auto save = [&](const char* text) {
            const Monitor monitor;
            OutputSet set(monitor);
            // In opposite orders, a mixture is certain if the two meet.
            for (int i = 0; i < files; ++i)
                set.add(scratch / std::to_string(*text == 'a' ? i : files - 1 - i)).write(text);
            ready.arrive_and_wait();
            set.commit();
        };
        std::thread other(save, "a");
        save("b");
        other.join();
        for (int i = 1; i < files; ++i) ASSERT_EQ(bytesIn(scratch / std::to_string(i)), bytesIn(scratch / "0"));
    }
    EXPECT_EQ(scratch.fileCount(), files);
}

}  // namespace
}  // namespace solidtex::test
