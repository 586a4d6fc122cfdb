// For each block on standard input, writes what the generated codec makes of it: both statuses, the
// repaired block, its data, and that data encoded again, first apart and then in place.

#include <stdio.h>

#include "ecc.h"

int main(void) {
    uint8_t block[ECC_BLOCK_BYTES], data[ECC_DATA_BYTES];
    while (fread(block, sizeof block, 1, stdin) == 1) {
        putchar((int)ecc_check(block));
        putchar((int)ecc_repair(block));
        fwrite(block, sizeof block, 1, stdout);
        ecc_extract(block, data);
        fwrite(data, sizeof data, 1, stdout);
        ecc_encode(data, block);
        fwrite(block, sizeof block, 1, stdout);
        ecc_extract(block, block);
        ecc_encode(block, block);
        fwrite(block, sizeof block, 1, stdout);
    }
    return 0;
}
