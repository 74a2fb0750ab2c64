#include <QBuffer>
#include <QColorSpace>
#include <QImageReader>
#include <QImageWriter>

#include "core/channels.h"
#include "io/image/image_file.h"
#include "io/qt/qt_image.h"
#include "support/helpers.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

using namespace std::string_literals;

Image imageFrom(const std::string& bytes, ImageUse use = ImageUse::Colour) {
    Input input = Input::ofBytes(bytes);
    return readImage(input, use);
}

std::string writtenByQt(const QImage& picture, const char* format, QImageIOHandler::Transformations turn = {}) {
    useQtPicturePlugins();
    QBuffer buffer;
    QImageWriter writer(&buffer, format);
    writer.setQuality(100);
    writer.setTransformation(turn);
    EXPECT_TRUE(writer.write(picture)) << format;
    return buffer.data().toStdString();
}

std::string tgaOf(const Image& image) {
    std::string bytes = "\0\0\2\0\0\0\0\0\0\0\0\0"s + char(image.width) + '\0' + char(image.height) + "\0\x18\x20"s;
    for (std::size_t i = 0; i < image.pixels.size(); ++i) bytes += char(image.pixels[i / 3 * 3 + 2 - i % 3]);
    return bytes;
}

TEST(ImageFile, LosslessFormatsGiveTheSamePixelsAndFailWhenCutShort) {
    const Image image = noise(37, 21, 3, 1);
    std::vector<std::string> files;
#ifdef SOLIDTEX_WITH_STB
    files.push_back(tgaOf(image));
#else
    EXPECT_TRUE(failsWith("lacks stb_image", [&] { imageFrom(tgaOf(image)); }));
#endif
    for (const char* format : {"png", "bmp", "ppm", "tiff", "webp"})
        files.push_back(writtenByQt(toQImage(image), format));
    for (const std::string& bytes : files) EXPECT_EQ(withChannels(imageFrom(bytes), 3), image) << bytes.substr(0, 4);
    files.push_back(writtenByQt(toQImage(image), "jpeg"));
#ifndef SOLIDTEX_WITH_STB
    // Qt then reads BMP, and fills in what is missing.
    std::erase_if(files, [](const std::string& bytes) { return bytes.starts_with("BM"); });
#endif
    for (const std::string& bytes : files)
        EXPECT_TRUE(failsWith("truncated", [&] { imageFrom(bytes.substr(0, bytes.size() * 3 / 4)); }))
            << bytes.substr(0, 4);
}

TEST(ImageFile, PngsOfEveryChannelCountSurviveARoundTrip) {
    for (int channels = 1; channels <= 4; ++channels)
        EXPECT_EQ(imageFrom(encodePng(noise(9, 5, channels, 2))), noise(9, 5, channels, 2));
    EXPECT_EQ(imageFrom(encodePng(noise(1, 1, 3, 2))), noise(1, 1, 3, 2));
    // This one takes more than one chunk of data.
    EXPECT_TRUE(imageFrom(encodePng(noise(1100, 1100, 4, 2))) == noise(1100, 1100, 4, 2));
}

TEST(ImageFile, EveryExifOrientationComesOutAsQtShowsIt) {
    const std::string jpeg = writtenByQt(toQImage(pebbles(40, 24)), "jpeg");
    for (char orientation = 1; orientation <= 8; ++orientation)
        for (const std::string& tiff : {"MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0"s + orientation + "\0\0\0\0\0\0"s,
                                        "II*\0\x08\0\0\0\1\0\x12\1\3\0\1\0\0\0"s + orientation + "\0\0\0\0\0\0\0"s}) {
            const std::string bytes = std::string(jpeg).insert(2, "\xff\xe1\0\x22"s + "Exif\0\0"s + tiff);
            QByteArray array = QByteArray::fromStdString(bytes);
            QBuffer buffer(&array);
            QImageReader reader(&buffer);
            reader.setAutoTransform(true);
            const Image image = imageFrom(bytes);
            EXPECT_EQ(image.width, orientation < 5 ? 40 : 24);
            EXPECT_LT(meanDifference(image.pixels, fromQImage(reader.read(), 3).pixels), 1) << int(orientation);
        }
}

TEST(ImageFile, AProfileIsAppliedToColourAndNeverToData) {
    QImage picture(16, 16, QImage::Format_RGB32);
    picture.fill(qRgb(55, 55, 55));
    picture.setColorSpace(QColorSpace::SRgbLinear);
    for (const char* format : {"png", "jpeg", "tiff"}) {
        EXPECT_NEAR(imageFrom(writtenByQt(picture, format)).pixels[0], 128, 1) << format;
        EXPECT_EQ(imageFrom(writtenByQt(picture, format), ImageUse::Data).pixels[0], 55) << format;
    }
}

TEST(ImageFile, ADeepHeightMapIsSpreadOverAllLevelsAndOtherDataIsNot) {
    QImage picture(3, 1, QImage::Format_Grayscale16);
    std::ranges::copy(std::array<quint16, 3>{25700, 25720, 25800}, reinterpret_cast<quint16*>(picture.bits()));
    for (const std::string& bytes :
         {writtenByQt(picture, "png"), writtenByQt(picture, "tiff"), "P5 3 1 65535\n\x64\x64\x64\x78\x64\xc8"s}) {
        EXPECT_EQ(imageFrom(bytes, ImageUse::Height).pixels, (std::vector<std::uint8_t>{0, 51, 255}));
        EXPECT_EQ(imageFrom(bytes, ImageUse::Data).pixels, (std::vector<std::uint8_t>{100, 100, 100}));
    }
}

TEST(ImageFile, ARunLengthBmpIsRead) {
    useQtPicturePlugins();
    std::string bytes = "BM";
    for (const int word : {64, 0, 58, 40, 3, 1, 0x80001, 1, 6, 0, 0, 1, 0, 0x102030}) appendU32(bytes, word);
    EXPECT_EQ(imageFrom(bytes + "\3\0\0\0\0\1"s).pixels,
              (std::vector<std::uint8_t>{16, 32, 48, 16, 32, 48, 16, 32, 48}));
}

TEST(ImageFile, AllKindsOfPnmAreRead) {
    for (const std::string& bytes : {"P1\n2 1\n10"s, "P2 # note\n2 1 15 0 15"s, "P4 2 1\n\x80"s, "P5 2 1 100\n\0\x64"s})
        EXPECT_EQ(imageFrom(bytes).pixels, (std::vector<std::uint8_t>{0, 255})) << bytes;
    EXPECT_EQ(imageFrom("P3 1 1 10\r\n0 2 10").pixels, (std::vector<std::uint8_t>{0, 51, 255}));
}

TEST(ImageFile, HdrLightIsEncodedAsSrgbAndExposedIfBright) {
    NEEDS_STB();
    const std::string header = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n";
    EXPECT_NEAR(imageFrom(header + "\x80\x40\x20\x80").pixels[0], 188, 1);
    const Image bright = imageFrom(header + "\x80\x40\x20\x88");
    EXPECT_EQ(bright.pixels[0], 255);
    EXPECT_NEAR(bright.pixels[1], 188, 1);
}

TEST(ImageFile, AbsurdSizesAndOtherFilesAreRefused) {
    EXPECT_TRUE(
        failsWith("256 megapixels", [] { imageFrom(encodePng(Image(1, 1, 3)).replace(16, 8, "\0\1\0\0\0\1\0\0"s)); }));
    EXPECT_TRUE(failsWith("256 megapixels", [] { imageFrom("P6 90000 90000 255\n"); }));
    EXPECT_TRUE(failsWith("not a picture", [] { imageFrom("Dear diary"); }));
    EXPECT_TRUE(failsWith("no such file", [] { loadImage("nowhere.png"); }));
}

}  // namespace
}  // namespace solidtex::test
