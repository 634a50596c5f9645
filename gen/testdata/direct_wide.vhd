library ieee;
use ieee.std_logic_1164.all;

entity direct_wide is
  generic (
    -- The state at power-up.
    INIT : std_logic_vector(15 downto 0) := x"0001"
  );
  port (
    clk_i   : in  std_logic;                     -- rising-edge clock
    en_i    : in  std_logic := '1';              -- advance 4 steps
    state_o : out std_logic_vector(15 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(3 downto 0)   -- the next 4 output bits, earliest at bit 0
  );
end entity direct_wide;

architecture rtl of direct_wide is

  signal state_q : std_logic_vector(15 downto 0) := INIT;

  signal taps_w : std_logic_vector(3 downto 0);
  signal linear_w : std_logic_vector(18 downto 1);
  signal quiet_w : std_logic;
  signal match0_w : std_logic;
  signal match1_w : std_logic;
  signal sum_w : std_logic;
  signal match2_w : std_logic;
  signal match3_w : std_logic;
  signal flip_w : std_logic_vector(3 downto 0);
  signal feedback_w : std_logic_vector(3 downto 0);

begin

  -- The base polynomial's feedback at each step.
  taps_w <= state_q(3 downto 0) xor state_q(4 downto 1) xor state_q(6 downto 3) xor
      state_q(8 downto 5);

  -- The sequence as it would go on without a flip.
  linear_w <= taps_w(2 downto 0) & state_q(15 downto 1);

  -- These bits are zero wherever in the word a flip falls.
  quiet_w <= '1' when linear_w(15 downto 6) = "0000000000" else '0';

  -- Step 0.
  match0_w <= quiet_w and not linear_w(3) and not linear_w(4) and not linear_w(5) and
      (not linear_w(1) or not linear_w(2));

  -- Step 1.
  match1_w <= quiet_w and not linear_w(4) and not linear_w(5) and
      ((not linear_w(2) and linear_w(3) and not linear_w(16)) xor
      (not linear_w(3) and (linear_w(16) xor (linear_w(1) and linear_w(2)))));
  sum_w <= (not linear_w(4) and linear_w(16) and linear_w(17)) xor
      (not linear_w(3) and linear_w(4) and not linear_w(16) and not linear_w(17)) xor
      (linear_w(3) and not linear_w(4) and (linear_w(17) xor (linear_w(2) and not linear_w(16))));

  -- Step 2.
  match2_w <= quiet_w and not linear_w(5) and sum_w;

  -- Step 3.
  match3_w <= quiet_w and ((not linear_w(16) and not linear_w(17) and
      ((not linear_w(4) and linear_w(5) and not linear_w(18)) xor
      (not linear_w(5) and (linear_w(18) xor (linear_w(3) and linear_w(4)))))) xor
      (not linear_w(4) and not linear_w(5) and linear_w(18) and
      (not linear_w(16) xor (not linear_w(3) and linear_w(17)))));

  -- The steps at which the register leaves its linear course.
  flip_w <= std_logic_vector'(match3_w, match2_w, match1_w, match0_w);
  feedback_w <= taps_w xor flip_w;

  state_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if en_i = '1' then
        state_q <= feedback_w & state_q(15 downto 4);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o <= state_q(3 downto 0);

end architecture rtl;
