library ieee;
use ieee.std_logic_1164.all;

entity xnor_inverted is
  generic (
    -- The state after reset. It must not be all ones.
    INIT : std_logic_vector(3 downto 0) := "0000"
  );
  port (
    clk_i   : in  std_logic;                    -- rising-edge clock
    rst_i   : in  std_logic;                    -- synchronous reset
    en_i    : in  std_logic := '1';             -- advance 3 steps
    load_i  : in  std_logic := '0';             -- take seed_i, whatever en_i is
    seed_i  : in  std_logic_vector(3 downto 0) := (others => '0'); -- the state to load
    state_o : out std_logic_vector(3 downto 0); -- the current state, x_i at bit i
    -- the next 3 output bits, earliest at bit 2, inverted
    data_o  : out std_logic_vector(2 downto 0)
  );
end entity xnor_inverted;

architecture rtl of xnor_inverted is

  -- A tool that skips the assertion stops at the result 0, which is not positive.
  function one_unless(is_broken : boolean; rule_text : string) return natural is
  begin
    assert not is_broken report rule_text severity failure;
    return boolean'pos(not is_broken);
  end function;

  -- The state of all ones would never be left.
  constant INIT_must_not_be_all_ones : positive :=
      one_unless(INIT = "1111", "INIT must not be all ones");

  signal state_q : std_logic_vector(3 downto 0);

  signal feedback_w : std_logic_vector(2 downto 0);
  signal seed_w : std_logic_vector(3 downto 0);

begin

  feedback_w <= state_q(2 downto 0) xor state_q(3 downto 1) xor (2 downto 0 => '1');

  -- The state of all ones would never be left, so such a seed loads INIT.
  seed_w <= INIT when seed_i = "1111" else seed_i;

  state_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        state_q <= INIT;
      elsif load_i = '1' then
        state_q <= seed_w;
      elsif en_i = '1' then
        state_q <= feedback_w & state_q(3);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o <= not (std_logic_vector'(state_q(0), state_q(1), state_q(2)));

end architecture rtl;
