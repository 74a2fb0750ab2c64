#include "io/image/image_file.h"
#include "io/image/image_metadata.h"
#include "support/helpers.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

Image decoded(const std::string& bytes) {
    Input input = Input::ofBytes(bytes);
    return readImage(input, ImageUse::Colour);
}

TEST(PhonePhotos, APanoramaNeedsAllItsPixelsButNoEndMarker) {
    const std::string whole = encodeImage("a.jpg", pebbles(64, 48));
    std::string trailer = std::string(4000, 'x') + "SEFH";
    for (const int word : {101, 1, 0, 4000, 4000, 24}) appendU32(trailer, word);
    trailer += "SEFT";
    for (const std::string& end : {trailer, std::string()}) {
        EXPECT_EQ(decoded(whole.substr(0, whole.size() - 2) + end), decoded(whole));
        EXPECT_TRUE(failsWith("truncated", [&] { decoded(whole.substr(0, whole.size() - 40) + end); }));
    }
}

TEST(PhonePhotos, OnlyTheLinksOfAPictureThatServesSeveralAreTakenOutOfAHeif) {
    const auto box = [](const std::string& type, const std::string& content) {
        return std::string(3, '\0') + char(8 + content.size()) + type + content;
    };
    const auto file = [&](const std::string& shared) {
        const std::string version(4, '\0');
        const std::string toOne{0, 2, 0, 1, 0, 1};
        const std::string toTwo{0, 4, 0, 2, 0, 1, 0, 3};
        return box("ftyp", "heic") +
               box("meta", version + box("pitm", "") +
                               box("iref", version + box("dimg", toTwo) + box("auxl", toOne) + box(shared, toTwo))) +
               box("auxl", toTwo);
    };
    EXPECT_EQ(withoutSharedLinks(file("auxl")), file("free"));
}

}  // namespace
}  // namespace solidtex::test
