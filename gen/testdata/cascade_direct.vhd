library ieee;
use ieee.std_logic_1164.all;

entity cascade_direct is
  generic (
    -- The state after reset.
    INIT : std_logic_vector(63 downto 0) := x"77303c2e094863d0"
  );
  port (
    clk_i   : in  std_logic;                     -- rising-edge clock
    rst_i   : in  std_logic;                     -- synchronous reset
    en_i    : in  std_logic := '1';              -- advance one step
    state_o : out std_logic_vector(63 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(0 downto 0);  -- the next output bit
    tick_o  : out std_logic                      -- set in the last state of each period
  );
end entity cascade_direct;

architecture rtl of cascade_direct is

  -- Each register holds a function of the state. These are their values for INIT.
  constant init_driver_c : std_logic_vector(22 downto 0) := INIT(22 downto 0) xor
      INIT(25 downto 3) xor INIT(63 downto 41);

  -- The next 41 outputs, x0 to x40.
  signal lfsr_q : std_logic_vector(40 downto 0);

  -- The nonlinear register u that feeds the LFSR: u(i) is x(i) + x(i+3) + x(i+41).
  signal driver_q : std_logic_vector(22 downto 0);

  signal sum_w : std_logic;
  signal flip_w : std_logic;
  signal products_w : std_logic;
  signal feedback_w : std_logic;
  signal outputs_w : std_logic_vector(22 downto 0);
  signal tick_w : std_logic;

begin

  sum_w <= (not lfsr_q(2) and not lfsr_q(13) and not lfsr_q(16) and not lfsr_q(19) and
      not lfsr_q(21) and not lfsr_q(22) and not lfsr_q(25) and not lfsr_q(26) and not lfsr_q(33) and
      not lfsr_q(35) and not lfsr_q(39) and not lfsr_q(40)) xor
      (lfsr_q(2) and lfsr_q(13) and lfsr_q(16) and lfsr_q(19) and lfsr_q(21) and lfsr_q(22) and
      lfsr_q(25) and lfsr_q(26) and lfsr_q(33) and lfsr_q(35) and lfsr_q(39) and lfsr_q(40) and
      (not lfsr_q(0) xor driver_q(0)));

  -- Set at the steps that pass from one cycle of the cascade to another.
  flip_w <= not lfsr_q(1) and not lfsr_q(14) and not lfsr_q(15) and not lfsr_q(17) and
      not lfsr_q(18) and not lfsr_q(20) and not lfsr_q(23) and not lfsr_q(24) and not lfsr_q(34) and
      not lfsr_q(36) and not lfsr_q(37) and not lfsr_q(38) and sum_w
      when lfsr_q(12 downto 3) = "0000000000" and lfsr_q(32 downto 27) = "000000" and
      driver_q(22 downto 1) = (21 downto 0 => '0') else '0';
  products_w <= '1' xor (driver_q(5) and driver_q(6)) xor
      (not driver_q(4) and ((driver_q(3) and not driver_q(5)) xor
      (not driver_q(3) and not driver_q(6))));

  -- The driver's feedback.
  feedback_w <= driver_q(0) xor driver_q(1) xor products_w xor flip_w;

  -- The outputs that follow: the base polynomial's taps, plus the driver.
  outputs_w <= lfsr_q(22 downto 0) xor lfsr_q(25 downto 3) xor driver_q;

  -- Set in the last state of the period.
  tick_w <= '1' when lfsr_q = ("0" & x"5c1290c7a1") and driver_q = ("011" & x"5ef69") else '0';

  lfsr_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        lfsr_q <= INIT(40 downto 0);
        driver_q <= init_driver_c;
      elsif en_i = '1' then
        lfsr_q <= outputs_w(0) & lfsr_q(40 downto 1);
        driver_q <= feedback_w & driver_q(22 downto 1);
      end if;
    end if;
  end process lfsr_proc;

  state_o <= outputs_w & lfsr_q;
  data_o(0) <= lfsr_q(0);
  tick_o <= tick_w;

end architecture rtl;
