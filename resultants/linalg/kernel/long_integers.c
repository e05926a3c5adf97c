/* Long integers, as words with the least significant first. */
#include "common.h"

/* out[i] = weights[i][0] factors[0] + weights[i][1] factors[1] + ... modulo 2^(64 length), for
   weights below 2^32. Row k of `factors` has word k of every factor. */
int long_combinations(size_t count, size_t terms, size_t length, const u64 *weights,
                      const u64 *factors, u64 *out) {
    for (size_t i = 0; i < count; i++, weights += terms) {
        unsigned __int128 sum = 0;
        for (size_t k = 0; k < length; k++, sum >>= 64) {
            const u64 *words = factors + k * terms;
            for (size_t j = 0; j < terms; j++) sum += (unsigned __int128)weights[j] * words[j];
            *out++ = (u64)sum;
        }
    }
    return DONE;
}

/* Give each of `count` integers of `length` words to `write`, with its own word of `out`. */
int write_integers(void (*write)(u64 *out, const u64 *words, int64_t length), size_t count,
                   size_t length, const u64 *integers, u64 *out) {
    for (size_t i = 0; i < count; i++) write(out + i, integers + i * length, (int64_t)length);
    return DONE;
}
