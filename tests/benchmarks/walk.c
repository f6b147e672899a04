/* The baseline: one walk along each cycle, with a bitmap of visited states.
 *
 *     gcc -O3 -march=native -DSTAGES=28 '-DFEEDBACK=X(0) ^ X(3) ^ (X(5) & X(20))' walk.c
 *
 * It prints lines "length count". The register must be nonsingular.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define X(i) (state >> (i))
#define SHORT 65536

static uint64_t short_cycles[SHORT];

int main(void) {
    const uint64_t words = UINT64_C(1) << (STAGES - 6);
    uint64_t *visited = calloc(words, sizeof *visited);
    if (!visited) return 1;

    for (uint64_t word = 0; word < words; word++) {
        while (~visited[word]) {
            const uint64_t first = 64 * word + __builtin_ctzll(~visited[word]);
            uint64_t state = first, length = 0;
            /* No step waits for the bitmap, so the processor can overlap the cache misses. */
            do {
                visited[state >> 6] |= UINT64_C(1) << (state & 63);
                state = state >> 1 | (uint64_t)((FEEDBACK) & 1) << (STAGES - 1);
                length++;
            } while (state != first);
            if (length < SHORT)
                short_cycles[length]++;
            else
                printf("%" PRIu64 " 1\n", length);
        }
    }
    for (int length = 1; length < SHORT; length++)
        if (short_cycles[length]) printf("%d %" PRIu64 "\n", length, short_cycles[length]);
    free(visited);
    return 0;
}
