library ieee;
use ieee.std_logic_1164.all;

entity cascade_unjoined is
  generic (
    -- The state after reset. It must not stop the driver.
    INIT : std_logic_vector(63 downto 0) := x"77303c2e094863d0"
  );
  port (
    clk_i   : in  std_logic;                     -- rising-edge clock
    rst_i   : in  std_logic;                     -- synchronous reset
    en_i    : in  std_logic := '1';              -- advance 32 steps
    load_i  : in  std_logic := '0';              -- take seed_i, whatever en_i is
    seed_i  : in  std_logic_vector(63 downto 0) := (others => '0'); -- the state to load
    state_o : out std_logic_vector(63 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(31 downto 0)  -- the next 32 output bits, earliest at bit 0
  );
end entity cascade_unjoined;

architecture rtl of cascade_unjoined is

  -- A tool that skips the assertion stops at the result 0, which is not positive.
  function one_unless(is_broken : boolean; rule_text : string) return natural is
  begin
    assert not is_broken report rule_text severity failure;
    return boolean'pos(not is_broken);
  end function;

  -- Each register holds a function of the state. These are their values for INIT.
  constant init_driver_c : std_logic_vector(22 downto 0) := INIT(22 downto 0) xor
      INIT(25 downto 3) xor INIT(63 downto 41);

  -- A driver of zero would never leave it.
  constant INIT_must_not_stop_the_driver : positive :=
      one_unless(init_driver_c = (22 downto 0 => '0'), "INIT must not stop the driver");

  -- The next 41 outputs, x0 to x40.
  signal lfsr_q : std_logic_vector(40 downto 0);

  -- The nonlinear register u that feeds the LFSR: u(i) is x(i) + x(i+3) + x(i+41).
  signal driver_q : std_logic_vector(22 downto 0);

  signal products_w : std_logic_vector(16 downto 0);
  signal feedback_w : std_logic_vector(16 downto 0);
  signal step_w : std_logic_vector(20 downto 0);
  signal products_2_w : std_logic_vector(14 downto 0);
  signal feedback_2_w : std_logic_vector(14 downto 0);
  signal outputs_w : std_logic_vector(31 downto 0);
  signal seed_driver_w : std_logic_vector(22 downto 0);
  signal seed_stalls_w : std_logic;
  signal load_lfsr_w : std_logic_vector(40 downto 0);
  signal load_driver_w : std_logic_vector(22 downto 0);

begin

  products_w <= (16 downto 0 => '1') xor (driver_q(21 downto 5) and driver_q(22 downto 6)) xor
      (not driver_q(20 downto 4) and ((driver_q(19 downto 3) and not driver_q(21 downto 5)) xor
      (not driver_q(19 downto 3) and not driver_q(22 downto 6))));

  -- The driver's feedback.
  feedback_w <= driver_q(16 downto 0) xor driver_q(17 downto 1) xor products_w;
  step_w <= feedback_w(14 downto 0) & driver_q(22 downto 17);
  products_2_w <= (14 downto 0 => '1') xor (step_w(19 downto 5) and step_w(20 downto 6)) xor
      (not step_w(18 downto 4) and ((step_w(17 downto 3) and not step_w(19 downto 5)) xor
      (not step_w(17 downto 3) and not step_w(20 downto 6))));
  feedback_2_w <= step_w(14 downto 0) xor step_w(15 downto 1) xor products_2_w;

  -- The outputs that follow: the base polynomial's taps, plus the driver.
  outputs_w <= lfsr_q(31 downto 0) xor lfsr_q(34 downto 3) xor (feedback_w(8 downto 0) & driver_q);
  seed_driver_w <= seed_i(22 downto 0) xor seed_i(25 downto 3) xor seed_i(63 downto 41);

  -- A driver of zero would never leave it, so a seed that gives one loads INIT.
  seed_stalls_w <= '1' when seed_driver_w = (22 downto 0 => '0') else '0';
  load_lfsr_w <= INIT(40 downto 0) when seed_stalls_w = '1' else seed_i(40 downto 0);
  load_driver_w <= init_driver_c when seed_stalls_w = '1' else seed_driver_w;

  lfsr_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        lfsr_q <= INIT(40 downto 0);
        driver_q <= init_driver_c;
      elsif load_i = '1' then
        lfsr_q <= load_lfsr_w;
        driver_q <= load_driver_w;
      elsif en_i = '1' then
        lfsr_q <= outputs_w & lfsr_q(40 downto 32);
        driver_q <= feedback_2_w & feedback_w(16 downto 9);
      end if;
    end if;
  end process lfsr_proc;

  state_o <= outputs_w(22 downto 0) & lfsr_q;
  data_o <= lfsr_q(31 downto 0);

end architecture rtl;
