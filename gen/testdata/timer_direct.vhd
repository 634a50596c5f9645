library ieee;
use ieee.std_logic_1164.all;

entity timer_direct is
  generic (
    -- The state after reset. It must not be zero.
    INIT : std_logic_vector(9 downto 0) := "0000111000"
  );
  port (
    clk_i   : in  std_logic;                    -- rising-edge clock
    rst_i   : in  std_logic;                    -- synchronous reset
    en_i    : in  std_logic := '1';             -- advance one step
    state_o : out std_logic_vector(9 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(0 downto 0); -- the next output bit
    tick_o  : out std_logic                     -- set in the last state of each period
  );
end entity timer_direct;

architecture rtl of timer_direct is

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

  signal linear_w : std_logic;
  signal cut_w : std_logic;
  signal feedback_w : std_logic;

begin

  -- The base polynomial's feedback.
  linear_w <= state_q(0) xor state_q(3);

  -- Set at the one state where the feedback is inverted, which closes the cycle.
  cut_w <= '1' when state_q = "0001110001" else '0';
  feedback_w <= linear_w xor cut_w;

  state_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        state_q <= INIT;
      elsif en_i = '1' then
        state_q <= feedback_w & state_q(9 downto 1);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o(0) <= state_q(0);
  tick_o <= cut_w;

end architecture rtl;
