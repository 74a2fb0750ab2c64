#include "io/image/block_compression.h"

#ifdef SOLIDTEX_WITH_STB
// stb_dxt.h uses memcpy() without including this.
#include <cstring>

#include <stb_dxt.h>
#endif

#include <solidtex/core/error.h>
#include "core/parallel.h"

namespace solidtex {

std::vector<std::uint8_t> bc3BlocksOf([[maybe_unused]] const Image& picture) {
#ifdef SOLIDTEX_WITH_STB
    constexpr std::size_t bytesInBlock = 16;
    const int columns = (picture.width + 3) / 4;
    const int rows = (picture.height + 3) / 4;
    std::vector<std::uint8_t> blocks(bytesInBlock * columns * rows);
    parallelFor(rows, [&](int row) {
        for (int column = 0; column < columns; ++column) {
            std::array<std::uint8_t, 64> square{};
            for (int i = 0; i < 16; ++i)
                std::copy_n(picture.at(std::min(4 * column + i % 4, picture.width - 1),
                                       std::min(4 * row + i / 4, picture.height - 1)),
                            4, &square[std::size_t(4) * i]);
            stb_compress_dxt_block(&blocks[bytesInBlock * (row * columns + column)], square.data(), 1,
                                   STB_DXT_HIGHQUAL);
        }
    });
    return blocks;
#else
    throw Error("this build has no stb, and so cannot compress textures");
#endif
}

}  // namespace solidtex
