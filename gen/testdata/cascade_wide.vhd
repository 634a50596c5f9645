library ieee;
use ieee.std_logic_1164.all;

entity cascade_wide is
  generic (
    -- The state after reset.
    INIT : std_logic_vector(15 downto 0) := x"63d0"
  );
  port (
    clk_i   : in  std_logic;                     -- rising-edge clock
    rst_i   : in  std_logic;                     -- synchronous reset
    en_i    : in  std_logic := '1';              -- advance 4 steps
    state_o : out std_logic_vector(15 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(3 downto 0)   -- the next 4 output bits, earliest at bit 0
  );
end entity cascade_wide;

architecture rtl of cascade_wide is

  -- Each register holds a function of the state. These are their values for INIT.
  constant init_driver_c : std_logic_vector(8 downto 0) := INIT(8 downto 0) xor INIT(9 downto 1) xor
      INIT(15 downto 7);

  -- The next 7 outputs, x0 to x6.
  signal lfsr_q : std_logic_vector(6 downto 0);

  -- The nonlinear register u that feeds the LFSR: u(i) is x(i) + x(i+1) + x(i+7).
  signal driver_q : std_logic_vector(8 downto 0);

  signal products_w : std_logic_vector(2 downto 0);
  signal unjoined_w : std_logic_vector(2 downto 0);
  signal unjoined_driver_w : std_logic_vector(11 downto 0);
  signal unjoined_outputs_w : std_logic_vector(2 downto 0);
  signal unjoined_lfsr_w : std_logic_vector(9 downto 0);
  signal zeros4_w : std_logic_vector(7 downto 1);
  signal sum_w : std_logic;
  signal match0_w : std_logic;
  signal sum_2_w : std_logic_vector(2 downto 0);
  signal match1_w : std_logic_vector(2 downto 0);
  signal flip_w : std_logic_vector(3 downto 0);
  signal products_2_w : std_logic_vector(3 downto 0);
  signal feedback_w : std_logic_vector(3 downto 0);
  signal outputs_w : std_logic_vector(5 downto 0);
  signal outputs_2_w : std_logic_vector(2 downto 0);

begin

  products_w <= (driver_q(3 downto 1) and driver_q(6 downto 4)) xor
      (driver_q(4 downto 2) and (not driver_q(5 downto 3) or not driver_q(6 downto 4)));

  -- The driver as it would go on without a flip.
  unjoined_w <= driver_q(2 downto 0) xor products_w;
  unjoined_driver_w <= unjoined_w & driver_q;

  -- The outputs that would then follow.
  unjoined_outputs_w <= lfsr_q(2 downto 0) xor lfsr_q(3 downto 1) xor unjoined_driver_w(2 downto 0);
  unjoined_lfsr_w <= unjoined_outputs_w & lfsr_q;

  -- Where 4 zeros in a row begin.
  zeros4_w <= not unjoined_driver_w(7 downto 1) and not unjoined_driver_w(8 downto 2) and
      not unjoined_driver_w(9 downto 3) and not unjoined_driver_w(10 downto 4);
  sum_w <= (not unjoined_lfsr_w(2) and not unjoined_lfsr_w(3) and not unjoined_lfsr_w(4) and
      not unjoined_lfsr_w(6)) xor (unjoined_lfsr_w(2) and unjoined_lfsr_w(3) and
      unjoined_lfsr_w(4) and unjoined_lfsr_w(6) and
      (not unjoined_lfsr_w(0) xor unjoined_driver_w(0)));

  -- Step 0.
  match0_w <= not unjoined_lfsr_w(1) and not unjoined_lfsr_w(5) and zeros4_w(1) and zeros4_w(5) and
      sum_w;
  sum_2_w <= (not unjoined_lfsr_w(5 downto 3) and not unjoined_lfsr_w(6 downto 4) and
      not unjoined_lfsr_w(7 downto 5) and not unjoined_lfsr_w(9 downto 7) and
      (not unjoined_driver_w(11 downto 9) xor
      (not unjoined_lfsr_w(3 downto 1) and not unjoined_driver_w(3 downto 1)))) xor
      (unjoined_lfsr_w(5 downto 3) and unjoined_lfsr_w(6 downto 4) and
      unjoined_lfsr_w(7 downto 5) and unjoined_lfsr_w(9 downto 7) and
      not unjoined_driver_w(11 downto 9) and
      (not unjoined_lfsr_w(3 downto 1) xor unjoined_driver_w(3 downto 1)));

  -- Steps 1 to 3.
  match1_w <= not unjoined_lfsr_w(4 downto 2) and not unjoined_lfsr_w(8 downto 6) and
      zeros4_w(4 downto 2) and zeros4_w(7 downto 5) and sum_2_w;

  -- Set at the steps that pass from one cycle of the cascade to another.
  flip_w <= match1_w & match0_w;
  products_2_w <= (driver_q(4 downto 1) and driver_q(7 downto 4)) xor
      (driver_q(5 downto 2) and (not driver_q(6 downto 3) or not driver_q(7 downto 4)));

  -- The driver's feedback.
  feedback_w <= driver_q(3 downto 0) xor products_2_w xor flip_w;

  -- The outputs that follow: the base polynomial's taps, plus the driver.
  outputs_w <= lfsr_q(5 downto 0) xor lfsr_q(6 downto 1) xor driver_q(5 downto 0);
  outputs_2_w <= (outputs_w(1 downto 0) & lfsr_q(6)) xor outputs_w(2 downto 0) xor
      driver_q(8 downto 6);

  lfsr_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        lfsr_q <= INIT(6 downto 0);
        driver_q <= init_driver_c;
      elsif en_i = '1' then
        lfsr_q <= outputs_w(3 downto 0) & lfsr_q(6 downto 4);
        driver_q <= feedback_w & driver_q(8 downto 4);
      end if;
    end if;
  end process lfsr_proc;

  state_o <= outputs_2_w & outputs_w & lfsr_q;
  data_o <= lfsr_q(3 downto 0);

end architecture rtl;
