// Clocks the timer for a whole second under Verilator, and prints the clock cycles that tick_o marks.
#include <cstdio>

#include "Vsecond.h"

int main() {
  Vsecond timer;
  auto clock = [&timer] {
    timer.clk_i = 0;
    timer.eval();
    timer.clk_i = 1;
    timer.eval();
  };
  timer.rst_i = 1;
  clock();
  timer.rst_i = 0;
  timer.en_i = 1;

  const auto start = timer.state_o;
  long cycle = 0;
  do {
    cycle++;
    if (timer.tick_o) std::printf("tick in cycle %ld\n", cycle);
    clock();
  } while (timer.state_o != start && cycle < 300000000);
  std::printf("back at the start after %ld cycles\n", cycle);
}
