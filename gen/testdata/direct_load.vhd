library ieee;
use ieee.std_logic_1164.all;

entity direct_load is
  generic (
    -- The state after reset. It must not be zero.
    INIT : std_logic_vector(7 downto 0) := "00000001"
  );
  port (
    clk_i   : in  std_logic;                    -- rising-edge clock
    rst_ni  : in  std_logic;                    -- asynchronous reset, active low
    en_i    : in  std_logic := '1';             -- advance one step
    load_i  : in  std_logic := '0';             -- take seed_i, whatever en_i is
    seed_i  : in  std_logic_vector(7 downto 0) := (others => '0'); -- the state to load
    state_o : out std_logic_vector(7 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(0 downto 0)  -- the next output bit
  );
end entity direct_load;

architecture rtl of direct_load is

  -- A tool that skips the assertion stops at the result 0, which is not positive.
  function one_unless(is_broken : boolean; rule_text : string) return natural is
  begin
    assert not is_broken report rule_text severity failure;
    return boolean'pos(not is_broken);
  end function;

  -- The zero state would never be left.
  constant INIT_must_not_be_zero : positive :=
      one_unless(INIT = "00000000", "INIT must not be zero");

  signal state_q : std_logic_vector(7 downto 0);

  signal linear_w : std_logic;
  signal flip_w : std_logic;
  signal feedback_w : std_logic;
  signal seed_w : std_logic_vector(7 downto 0);

begin

  -- The base polynomial's feedback.
  linear_w <= state_q(0) xor state_q(1) xor state_q(3) xor state_q(7);

  -- Set at the states where the register leaves its linear course.
  flip_w <= state_q(1) when state_q(7 downto 3) = "00000" else '0';
  feedback_w <= linear_w xor flip_w;

  -- The zero state would never be left, so a zero seed loads INIT.
  seed_w <= INIT when seed_i = "00000000" else seed_i;

  state_proc : process (clk_i, rst_ni)
  begin
    if rst_ni = '0' then
      state_q <= INIT;
    elsif rising_edge(clk_i) then
      if load_i = '1' then
        state_q <= seed_w;
      elsif en_i = '1' then
        state_q <= feedback_w & state_q(7 downto 1);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o(0) <= state_q(0);

end architecture rtl;
