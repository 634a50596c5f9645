// Prints the seed for each period among the arguments, as firmware would write it to a register.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "divider.h"

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    uint32_t seed[DIVIDER_STATE_WORDS];
    // The tick is at the last position, so start that many positions before the end.
    divider_seek(seed, (UINT64_C(1) << DIVIDER_ORDER) - strtoull(argv[i], NULL, 10));
    printf("%06" PRIx32 "\n", seed[0]);
  }
  return 0;
}
