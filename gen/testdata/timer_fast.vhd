library ieee;
use ieee.std_logic_1164.all;

entity timer_fast is
  generic (
    -- The state after reset. It must not be zero.
    INIT : std_logic_vector(29 downto 0) :=
        (29 downto 28 | 24 | 22 downto 21 | 16 downto 15 | 12 downto 11 | 9 | 6 downto 5 | 2 => '1',
        others => '0')
  );
  port (
    clk_i   : in  std_logic;                     -- rising-edge clock
    rst_i   : in  std_logic;                     -- synchronous reset
    en_i    : in  std_logic := '1';              -- advance one step
    state_o : out std_logic_vector(29 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(0 downto 0);  -- the next output bit
    tick_o  : out std_logic                      -- set in the last state of each period
  );
end entity timer_fast;

architecture rtl of timer_fast is

  function to_logic(is_met : boolean) return std_logic is
  begin
    if is_met then
      return '1';
    else
      return '0';
    end if;
  end function;

  -- A tool that skips the assertion stops at the result 0, which is not positive.
  function one_unless(is_broken : boolean; rule_text : string) return natural is
  begin
    assert not is_broken report rule_text severity failure;
    return boolean'pos(not is_broken);
  end function;

  -- Each register holds a function of the state. These are their values for INIT.
  constant init_cut_c : std_logic := to_logic(INIT = ("10" & x"2c334c9"));
  constant init_match_c : std_logic_vector(8 downto 0) :=
      std_logic_vector'(INIT(8) and INIT(9) and not INIT(10),
      to_logic(INIT(12 downto 7) = "010011"), to_logic(INIT(14 downto 6) = "110010011"),
      to_logic(INIT(16 downto 5) = "100110010011"), to_logic(INIT(18 downto 4) = ("110" & x"993")),
      to_logic(INIT(20 downto 3) = ("10" & x"6993")),
      to_logic(INIT(22 downto 2) = ("0" & x"66993")), to_logic(INIT(24 downto 1) = x"866993"),
      to_logic(INIT(26 downto 0) = ("101" & x"866993")));
  constant init_taps_c : std_logic := INIT(0) xor INIT(1) xor INIT(4);

  -- The zero state would never be left.
  constant INIT_must_not_be_zero : positive :=
      one_unless(INIT = (29 downto 0 => '0'), "INIT must not be zero");

  signal state_q : std_logic_vector(29 downto 0);

  -- Set at the one state where the feedback is inverted, which closes the cycle.
  signal cut_q : std_logic;

  -- For i = 0 to 8, bit i says that the bits tested from x(i) to x(26-2i) match.
  signal match_q : std_logic_vector(8 downto 0);

  -- taps_q is x0 + x1 + x4.
  signal taps_q : std_logic;

  signal feedback_w : std_logic;

begin

  feedback_w <= taps_q xor state_q(6) xor cut_q;

  state_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        state_q <= INIT;
        cut_q <= init_cut_c;
        match_q <= init_match_c;
        taps_q <= init_taps_c;
      elsif en_i = '1' then
        state_q <= feedback_w & state_q(29 downto 1);
        cut_q <= not state_q(29) and match_q(0) and not state_q(27) and not state_q(28);
        match_q(0) <= match_q(1) and state_q(25) and not state_q(26) and state_q(27);
        match_q(1) <= match_q(2) and not state_q(23) and not state_q(24) and state_q(25);
        match_q(2) <= match_q(3) and state_q(21) and not state_q(22) and not state_q(23);
        match_q(3) <= match_q(4) and not state_q(19) and not state_q(20) and state_q(21);
        match_q(4) <= match_q(5) and not state_q(17) and state_q(18) and state_q(19);
        match_q(5) <= match_q(6) and not state_q(15) and not state_q(16) and state_q(17);
        match_q(6) <= match_q(7) and not state_q(13) and state_q(14) and state_q(15);
        match_q(7) <= match_q(8) and not state_q(11) and state_q(12) and not state_q(13);
        match_q(8) <= state_q(9) and state_q(10) and not state_q(11);
        taps_q <= state_q(1) xor state_q(2) xor state_q(5);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o(0) <= state_q(0);
  tick_o <= cut_q;

end architecture rtl;
