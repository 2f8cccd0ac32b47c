/* The loops of blocks.c, in AVX2. */
#include "common/cpu.h"
#include "renderer/console/blocks.h"

#ifdef VK_AVX2
#include <immintrin.h>
#include <string.h>

VK_AVX2 static inline __m256i load(const uint8_t *at) {
    return _mm256_loadu_si256((const __m256i *)(const void *)at);
}

VK_AVX2 static inline void store(uint8_t *at, __m256i value) {
    _mm256_storeu_si256((__m256i *)(void *)at, value);
}

VK_AVX2 static inline __m256i in_both_lanes(const uint8_t *at) {
    return _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)(const void *)at));
}

/* The mask of the indices that are in a set. A shuffle gives 0 for an index with its top bit set,
 * so each half of the set answers for its own indices alone. */
VK_AVX2 static inline uint32_t members(__m256i indices, const uint8_t set[2][16]) {
    const __m256i bits = _mm256_set1_epi64x((long long)UINT64_C(0x8040201008040201));
    __m256i flipped = _mm256_xor_si256(indices, _mm256_set1_epi8(-128));
    __m256i bytes = _mm256_or_si256(_mm256_shuffle_epi8(in_both_lanes(set[0]), indices),
                                    _mm256_shuffle_epi8(in_both_lanes(set[1]), flipped));
    __m256i bit = _mm256_shuffle_epi8(
        bits, _mm256_and_si256(_mm256_srli_epi16(indices, 4), _mm256_set1_epi8(7)));
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_and_si256(bytes, bit), bit));
}

VK_AVX2 static void cover_span(vk_block_cover *cover, const vk_block_span *given) {
    const vk_block_span span = *given;
    for (uint32_t blocks = span.blocks; blocks; blocks &= blocks - 1) {
        int block = __builtin_ctz(blocks);
        __m256i indices = load(span.indices + (block * VK_BLOCK - span.x));
        uint32_t clear = members(indices, span.palette->clear);
        if (clear == UINT32_MAX)
            continue;
        vk_block_piece *piece =
            vk_block_record(cover, &span, block, members(indices, span.palette->opaque), clear);
        if (piece)
            store(piece->indices, indices);
    }
}

VK_AVX2 static inline __m256i entry(const uint8_t *bgra, uint8_t index) {
    int32_t word;
    memcpy(&word, bgra + 4 * (size_t)index, 4);
    return _mm256_set1_epi32(word);
}

/* Broadcasts and blends: on many CPUs a gather instruction is slower. */
VK_AVX2 static inline __m256i look_up(const uint8_t *bgra, const uint8_t *at) {
    __m256i a = _mm256_blend_epi32(entry(bgra, at[0]), entry(bgra, at[1]), 0x02);
    __m256i b = _mm256_blend_epi32(entry(bgra, at[2]), entry(bgra, at[3]), 0x08);
    __m256i c = _mm256_blend_epi32(entry(bgra, at[4]), entry(bgra, at[5]), 0x20);
    __m256i d = _mm256_blend_epi32(entry(bgra, at[6]), entry(bgra, at[7]), 0x80);
    return _mm256_blend_epi32(_mm256_blend_epi32(a, b, 0x0C), _mm256_blend_epi32(c, d, 0xC0), 0xF0);
}

/* (below * through + 127) / 255 in each 16-bit lane. */
VK_AVX2 static inline __m256i scale(__m256i below, __m256i through) {
    __m256i product = _mm256_add_epi16(_mm256_mullo_epi16(below, through), _mm256_set1_epi16(128));
    return _mm256_mulhi_epu16(product, _mm256_set1_epi16(257));
}

VK_AVX2 static inline __m256i blend(__m256i source, __m256i below) {
    const __m256i alphas = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(3, -1, 3, -1, 7, -1, 7, -1, 11, -1, 11, -1, 15, -1, 15, -1));
    const __m256i low_bytes = _mm256_set1_epi16(255);
    __m256i through = _mm256_xor_si256(_mm256_shuffle_epi8(source, alphas), low_bytes);
    __m256i even = scale(_mm256_and_si256(below, low_bytes), through);
    __m256i odd = scale(_mm256_srli_epi16(below, 8), through);
    return _mm256_adds_epu8(source, _mm256_or_si256(even, _mm256_slli_epi16(odd, 8)));
}

VK_AVX2 static inline void paint_piece(const vk_block_piece *piece, uint8_t *bgra) {
    const uint8_t *palette = piece->bgra;
    __m256i same =
        _mm256_cmpeq_epi8(load(piece->indices), _mm256_set1_epi8((char)piece->indices[0]));
    bool flat = _mm256_movemask_epi8(same) == -1;
    __m256i first = entry(palette, piece->indices[0]);
    if (piece->opaque && piece->shown == UINT32_MAX) {
        for (int i = 0; i < VK_BLOCK; i += 8)
            store(bgra + 4 * i, flat ? first : look_up(palette, piece->indices + i));
        return;
    }
    __m256i shown = _mm256_set1_epi32((int)piece->shown);
    __m256i bits = _mm256_setr_epi32(1, 2, 4, 8, 16, 32, 64, 128);
    for (int i = 0; i < VK_BLOCK; i += 8, bits = _mm256_slli_epi32(bits, 8)) {
        __m256i source = flat ? first : look_up(palette, piece->indices + i);
        __m256i mask = _mm256_cmpeq_epi32(_mm256_and_si256(shown, bits), bits);
        store(bgra + 4 * i, blend(_mm256_and_si256(source, mask), load(bgra + 4 * i)));
    }
}

VK_AVX2 static void paint_pieces(const vk_block_piece *pieces, size_t count, uint8_t *bgra) {
    while (count--)
        paint_piece(&pieces[count], bgra + 4 * pieces[count].x);
}

/* Eight pixels, as the first 24 bytes. */
VK_AVX2 static inline __m256i packed(const uint8_t *bgra) {
    const __m256i order = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, -1, -1, -1, -1));
    return _mm256_permutevar8x32_epi32(_mm256_shuffle_epi8(load(bgra), order),
                                       _mm256_setr_epi32(0, 1, 2, 4, 5, 6, 7, 7));
}

VK_AVX2 static void pack_row(const uint8_t *bgra, uint8_t *rgb) {
    const int last = VK_CONSOLE_WIDTH - 8;
    for (int x = 0; x < last; x += 8)
        store(rgb + 3 * x, packed(bgra + 4 * x));
    uint8_t end[32];
    store(end, packed(bgra + 4 * last));
    memcpy(rgb + 3 * last, end, 3 * 8);
}

const vk_block_kernels vk_block_avx2 = {cover_span, paint_pieces, pack_row};
#endif
