library ieee;
use ieee.std_logic_1164.all;

entity fast_wide is
  generic (
    -- The state after reset.
    INIT : std_logic_vector(31 downto 0) := x"00000001"
  );
  port (
    clk_i   : in  std_logic;                     -- rising-edge clock
    rst_i   : in  std_logic;                     -- synchronous reset
    en_i    : in  std_logic := '1';              -- advance 4 steps
    state_o : out std_logic_vector(31 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(3 downto 0)   -- the next 4 output bits, earliest at bit 0
  );
end entity fast_wide;

architecture rtl of fast_wide is

  function to_logic(is_met : boolean) return std_logic is
  begin
    if is_met then
      return '1';
    else
      return '0';
    end if;
  end function;

  -- Each register holds a function of the state. These are their values for INIT.
  constant init_taps_c : std_logic_vector(11 downto 0) := INIT(11 downto 0) xor
      INIT(13 downto 2) xor INIT(14 downto 3) xor INIT(18 downto 7);
  constant init_linear_c : std_logic_vector(42 downto 1) := init_taps_c(10 downto 0) &
      INIT(31 downto 1);
  constant init_quiet_part_c : std_logic :=
      to_logic(init_linear_c(29 downto 14) = (15 downto 0 => '0'));
  constant init_quiet_part_2_c : std_logic := to_logic(init_linear_c(31 downto 30) = "00");
  constant init_quiet_c : std_logic := init_quiet_part_c and init_quiet_part_2_c;
  constant init_zeros4_c : std_logic_vector(19 downto 3) := not init_linear_c(19 downto 3) and
      not init_linear_c(20 downto 4) and not init_linear_c(21 downto 5) and
      not init_linear_c(22 downto 6);
  constant init_zeros4_2_c : std_logic_vector(37 downto 23) := not init_linear_c(37 downto 23) and
      not init_linear_c(38 downto 24) and not init_linear_c(39 downto 25) and
      not init_linear_c(40 downto 26);
  constant init_match0_c : std_logic := init_quiet_c and init_zeros4_c(3) and init_zeros4_c(7) and
      init_zeros4_c(10) and (not init_linear_c(1) or not init_linear_c(2));
  constant init_match1_c : std_logic := init_quiet_c and init_zeros4_c(4) and init_zeros4_c(8) and
      init_zeros4_c(10) and ((not init_linear_c(2) and init_linear_c(3) and
      not init_linear_c(32)) xor (not init_linear_c(3) and
      (init_linear_c(32) xor (init_linear_c(1) and init_linear_c(2)))));
  constant init_sum_c : std_logic_vector(9 downto 0) :=
      (not init_linear_c(12 downto 3) and init_linear_c(13 downto 4) and
      not init_linear_c(41 downto 32) and not init_linear_c(42 downto 33)) xor
      (not init_linear_c(13 downto 4) and
      ((not init_linear_c(11 downto 2) and not init_linear_c(12 downto 3) and
      init_linear_c(42 downto 33)) xor
      (not init_linear_c(41 downto 32) and
      (init_linear_c(42 downto 33) xor
      (init_linear_c(11 downto 2) and init_linear_c(12 downto 3))))));
  constant init_match2_c : std_logic_vector(9 downto 0) := (9 downto 0 => init_quiet_c) and
      init_zeros4_c(14 downto 5) and init_zeros4_c(18 downto 9) and init_zeros4_c(19 downto 10) and
      init_zeros4_2_c(32 downto 23) and init_zeros4_2_c(36 downto 27) and
      init_zeros4_2_c(37 downto 28) and init_sum_c;
  constant init_flip_c : std_logic_vector(11 downto 0) := init_match2_c & init_match1_c &
      init_match0_c;
  constant init_feedback_c : std_logic_vector(11 downto 0) := init_taps_c xor init_flip_c;
  constant init_known_c : std_logic_vector(43 downto 0) := init_feedback_c & INIT;
  constant init_taps_2_c : std_logic_vector(14 downto 0) := init_known_c(22 downto 8) xor
      init_known_c(24 downto 10) xor init_known_c(25 downto 11) xor init_known_c(29 downto 15);
  constant init_linear_2_c : std_logic_vector(34 downto 0) := init_taps_2_c &
      init_known_c(39 downto 20);
  constant init_taps_3_c : std_logic_vector(14 downto 0) := init_known_c(18 downto 4) xor
      init_known_c(20 downto 6) xor init_known_c(21 downto 7) xor init_known_c(25 downto 11);
  constant init_linear_3_c : std_logic_vector(34 downto 0) := init_taps_3_c &
      init_known_c(35 downto 16);
  constant init_quiet_part_5_c : std_logic :=
      to_logic(init_linear_3_c(21 downto 6) = (15 downto 0 => '0'));
  constant init_quiet_part_6_c : std_logic := to_logic(init_linear_3_c(29 downto 22) = "00000000");
  constant init_sum_3_c : std_logic_vector(3 downto 0) :=
      (not init_linear_3_c(4 downto 1) and init_linear_3_c(5 downto 2) and
      not init_linear_3_c(33 downto 30) and not init_linear_3_c(34 downto 31)) xor
      (not init_linear_3_c(5 downto 2) and
      ((not init_linear_3_c(3 downto 0) and not init_linear_3_c(4 downto 1) and
      init_linear_3_c(34 downto 31)) xor
      (not init_linear_3_c(33 downto 30) and
      (init_linear_3_c(34 downto 31) xor
      (init_linear_3_c(3 downto 0) and init_linear_3_c(4 downto 1))))));
  constant init_taps_4_c : std_logic_vector(14 downto 0) := init_known_c(14 downto 0) xor
      init_known_c(16 downto 2) xor init_known_c(17 downto 3) xor init_known_c(21 downto 7);
  constant init_linear_4_c : std_logic_vector(34 downto 0) := init_taps_4_c &
      init_known_c(31 downto 12);
  constant init_quiet_part_7_c : std_logic :=
      to_logic(init_linear_4_c(21 downto 6) = (15 downto 0 => '0'));
  constant init_quiet_part_8_c : std_logic := to_logic(init_linear_4_c(29 downto 22) = "00000000");
  constant init_quiet_4_c : std_logic := init_quiet_part_7_c and init_quiet_part_8_c;
  constant init_sum_4_c : std_logic_vector(3 downto 0) :=
      (not init_linear_4_c(4 downto 1) and init_linear_4_c(5 downto 2) and
      not init_linear_4_c(33 downto 30) and not init_linear_4_c(34 downto 31)) xor
      (not init_linear_4_c(5 downto 2) and
      ((not init_linear_4_c(3 downto 0) and not init_linear_4_c(4 downto 1) and
      init_linear_4_c(34 downto 31)) xor
      (not init_linear_4_c(33 downto 30) and
      (init_linear_4_c(34 downto 31) xor
      (init_linear_4_c(3 downto 0) and init_linear_4_c(4 downto 1))))));
  constant init_match0_4_c : std_logic_vector(3 downto 0) := not init_linear_4_c(6 downto 3) and
      not init_linear_4_c(7 downto 4) and not init_linear_4_c(8 downto 5) and
      not init_linear_4_c(30 downto 27) and not init_linear_4_c(31 downto 28) and
      not init_linear_4_c(32 downto 29) and init_sum_4_c;

  signal state_q : std_logic_vector(31 downto 0);

  -- The 12 bits of the sequence that follow the state.
  signal ahead_q : std_logic_vector(11 downto 0);

  -- The pipeline that finds the flips. <net>_age<d>_q is <net>_w as computed from the newest state
  -- of d cycles ago.
  signal linear_age1_q : std_logic_vector(34 downto 0);
  signal quiet_part_age2_q : std_logic;
  signal quiet_part_2_age2_q : std_logic;
  signal linear_age2_q : std_logic_vector(8 downto 3);
  signal linear_age2_2_q : std_logic_vector(32 downto 27);
  signal sum_age2_q : std_logic_vector(3 downto 0);
  signal match0_age3_q : std_logic_vector(3 downto 0);
  signal quiet_age3_q : std_logic;

  signal known_w : std_logic_vector(43 downto 0);
  signal taps_w : std_logic_vector(14 downto 0);
  signal linear_w : std_logic_vector(34 downto 0);
  signal quiet_part_w : std_logic;
  signal quiet_part_2_w : std_logic;
  signal quiet_w : std_logic;
  signal sum_w : std_logic_vector(3 downto 0);
  signal match0_w : std_logic_vector(3 downto 0);
  signal flip_w : std_logic_vector(3 downto 0);
  signal taps_2_w : std_logic_vector(3 downto 0);
  signal feedback_w : std_logic_vector(3 downto 0);

begin

  known_w <= ahead_q & state_q;

  -- The base polynomial's feedback at each step.
  taps_w <= known_w(26 downto 12) xor known_w(28 downto 14) xor known_w(29 downto 15) xor
      known_w(33 downto 19);

  -- The sequence as it would go on without a flip.
  linear_w <= taps_w & known_w(43 downto 24);
  quiet_part_w <= '1' when linear_age1_q(21 downto 6) = (15 downto 0 => '0') else '0';
  quiet_part_2_w <= '1' when linear_age1_q(29 downto 22) = "00000000" else '0';

  -- These bits are zero wherever in the word a flip falls.
  quiet_w <= quiet_part_age2_q and quiet_part_2_age2_q;
  sum_w <= (not linear_age1_q(4 downto 1) and linear_age1_q(5 downto 2) and
      not linear_age1_q(33 downto 30) and not linear_age1_q(34 downto 31)) xor
      (not linear_age1_q(5 downto 2) and
      ((not linear_age1_q(3 downto 0) and not linear_age1_q(4 downto 1) and
      linear_age1_q(34 downto 31)) xor
      (not linear_age1_q(33 downto 30) and
      (linear_age1_q(34 downto 31) xor
      (linear_age1_q(3 downto 0) and linear_age1_q(4 downto 1))))));

  -- Steps 0 to 3.
  match0_w <= not linear_age2_q(6 downto 3) and not linear_age2_q(7 downto 4) and
      not linear_age2_q(8 downto 5) and not linear_age2_2_q(30 downto 27) and
      not linear_age2_2_q(31 downto 28) and not linear_age2_2_q(32 downto 29) and sum_age2_q;

  -- The steps at which the register leaves its linear course.
  flip_w <= match0_age3_q and (3 downto 0 => quiet_age3_q);

  -- The base polynomial's feedback at each step.
  taps_2_w <= known_w(15 downto 12) xor known_w(17 downto 14) xor known_w(18 downto 15) xor
      known_w(22 downto 19);
  feedback_w <= taps_2_w xor flip_w;

  state_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        state_q <= INIT;
        ahead_q <= init_known_c(43 downto 32);
        linear_age1_q <= init_linear_2_c;
        quiet_part_age2_q <= init_quiet_part_5_c;
        quiet_part_2_age2_q <= init_quiet_part_6_c;
        linear_age2_q <= init_linear_3_c(8 downto 3);
        linear_age2_2_q <= init_linear_3_c(32 downto 27);
        sum_age2_q <= init_sum_3_c;
        match0_age3_q <= init_match0_4_c;
        quiet_age3_q <= init_quiet_4_c;
      elsif en_i = '1' then
        state_q <= known_w(35 downto 4);
        ahead_q <= feedback_w & known_w(43 downto 36);
        linear_age1_q <= linear_w;
        quiet_part_age2_q <= quiet_part_w;
        quiet_part_2_age2_q <= quiet_part_2_w;
        linear_age2_q <= linear_age1_q(8 downto 3);
        linear_age2_2_q <= linear_age1_q(32 downto 27);
        sum_age2_q <= sum_w;
        match0_age3_q <= match0_w;
        quiet_age3_q <= quiet_w;
      end if;
    end if;
  end process state_proc;

  state_o <= known_w(31 downto 0);
  data_o <= known_w(3 downto 0);

end architecture rtl;
