library ieee;
use ieee.std_logic_1164.all;

entity direct_chained is
  generic (
    -- The state after reset. It must not be zero.
    INIT : std_logic_vector(8 downto 0) := "000000001"
  );
  port (
    clk_i   : in  std_logic;                    -- rising-edge clock
    rst_ni  : in  std_logic;                    -- synchronous reset, active low
    en_i    : in  std_logic := '1';             -- advance 8 steps
    state_o : out std_logic_vector(8 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(7 downto 0)  -- the next 8 output bits, earliest at bit 0
  );
end entity direct_chained;

architecture rtl of direct_chained is

  -- A tool that skips the assertion stops at the result 0, which is not positive.
  function one_unless(is_broken : boolean; rule_text : string) return natural is
  begin
    assert not is_broken report rule_text severity failure;
    return boolean'pos(not is_broken);
  end function;

  -- The zero state would never be left.
  constant INIT_must_not_be_zero : positive :=
      one_unless(INIT = "000000000", "INIT must not be zero");

  signal state_q : std_logic_vector(8 downto 0);

  signal feedback_w : std_logic_vector(2 downto 0);
  signal step_w : std_logic_vector(8 downto 0);
  signal feedback_2_w : std_logic_vector(2 downto 0);
  signal step_2_w : std_logic_vector(2 downto 0);
  signal step_3_w : std_logic_vector(7 downto 4);
  signal feedback_3_w : std_logic_vector(1 downto 0);

begin

  feedback_w <= state_q(2 downto 0) xor state_q(3 downto 1) xor state_q(8 downto 6) xor
      (state_q(6 downto 4) and state_q(8 downto 6));
  step_w <= feedback_w & state_q(8 downto 3);
  feedback_2_w <= step_w(2 downto 0) xor step_w(3 downto 1) xor step_w(8 downto 6) xor
      (step_w(6 downto 4) and step_w(8 downto 6));
  step_2_w <= state_q(8 downto 6);
  step_3_w <= feedback_2_w(1 downto 0) & feedback_w(2 downto 1);
  feedback_3_w <= step_2_w(1 downto 0) xor step_2_w(2 downto 1) xor step_3_w(7 downto 6) xor
      (step_3_w(5 downto 4) and step_3_w(7 downto 6));

  state_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_ni = '0' then
        state_q <= INIT;
      elsif en_i = '1' then
        state_q <= feedback_3_w & feedback_2_w & feedback_w & state_q(8);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o <= state_q(7 downto 0);

end architecture rtl;
