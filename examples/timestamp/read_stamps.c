// Turns each timestamp on standard input into a number of clocks.
#include <inttypes.h>
#include <stdio.h>

#include "stamp.h"

int main(void) {
  uint64_t bits, clocks;
  while (scanf("%" SCNx64, &bits) == 1) {
    const uint32_t state[STAMP_STATE_WORDS] = {(uint32_t)bits, (uint32_t)(bits >> 32)};
    if (stamp_locate(state, &clocks) != 0) return 1;
    printf("%012" PRIx64 " is clock %" PRIu64 "\n", bits, clocks);
  }
  return 0;
}
