library ieee;
use ieee.std_logic_1164.all;

entity timer_wide is
  generic (
    -- The state after reset. It must not be zero.
    INIT : std_logic_vector(9 downto 0) := "0000111000"
  );
  port (
    clk_i   : in  std_logic;                    -- rising-edge clock
    rst_i   : in  std_logic;                    -- synchronous reset
    en_i    : in  std_logic := '1';             -- advance 4 steps
    state_o : out std_logic_vector(9 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(3 downto 0)  -- the next 4 output bits, earliest at bit 0
  );
end entity timer_wide;

architecture rtl of timer_wide is

  -- A tool that skips the assertion stops at the result 0, which is not positive.
  function one_unless(is_broken : boolean; rule_text : string) return natural is
  begin
    assert not is_broken report rule_text severity failure;
    return boolean'pos(not is_broken);
  end function;

  -- The zero state would never be left.
  constant INIT_must_not_be_zero : positive :=
      one_unless(INIT = "0000000000", "INIT must not be zero");

  signal state_q : std_logic_vector(9 downto 0);

  signal taps_w : std_logic_vector(3 downto 0);
  signal linear_w : std_logic_vector(12 downto 0);
  signal match0_w : std_logic_vector(3 downto 0);
  signal flip_w : std_logic_vector(3 downto 0);
  signal feedback_w : std_logic_vector(3 downto 0);

begin

  -- The base polynomial's feedback at each step.
  taps_w <= state_q(3 downto 0) xor state_q(6 downto 3);

  -- The sequence as it would go on without a flip.
  linear_w <= taps_w(2 downto 0) & state_q;

  -- Steps 0 to 3.
  match0_w <= linear_w(3 downto 0) and not linear_w(4 downto 1) and not linear_w(5 downto 2) and
      not linear_w(6 downto 3) and linear_w(7 downto 4) and linear_w(8 downto 5) and
      linear_w(9 downto 6) and not linear_w(10 downto 7) and not linear_w(11 downto 8) and
      not linear_w(12 downto 9);

  -- The steps at which the register leaves its linear course.
  flip_w <= match0_w;
  feedback_w <= taps_w xor flip_w;

  state_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        state_q <= INIT;
      elsif en_i = '1' then
        state_q <= feedback_w & state_q(9 downto 4);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o <= state_q(3 downto 0);

end architecture rtl;
