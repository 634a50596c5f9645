library ieee;
use ieee.std_logic_1164.all;

entity small64 is
  generic (
    -- The state after reset.
    INIT : std_logic_vector(63 downto 0) := x"0000000000000001"
  );
  port (
    clk_i   : in  std_logic;                     -- rising-edge clock
    rst_i   : in  std_logic;                     -- synchronous reset
    en_i    : in  std_logic := '1';              -- advance one step
    state_o : out std_logic_vector(63 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(0 downto 0)   -- the next output bit
  );
end entity small64;

architecture rtl of small64 is

  function to_logic(is_met : boolean) return std_logic is
  begin
    if is_met then
      return '1';
    else
      return '0';
    end if;
  end function;

  -- Each register holds a function of the state. These are their values for INIT.
  constant init_run_ended_c : std_logic_vector(60 downto 0) := INIT(62 downto 2) or
      ('0' & INIT(62 downto 3));
  constant init_run_ended_2_c : std_logic_vector(60 downto 0) := init_run_ended_c or
      ("00" & init_run_ended_c(60 downto 2));
  constant init_run_ended_3_c : std_logic_vector(60 downto 0) := init_run_ended_2_c or
      ("0000" & init_run_ended_2_c(60 downto 4));
  constant init_run_ended_4_c : std_logic_vector(60 downto 0) := init_run_ended_3_c or
      ("00000000" & init_run_ended_3_c(60 downto 8));
  constant init_run_ended_5_c : std_logic_vector(60 downto 0) := init_run_ended_4_c or
      ((15 downto 0 => '0') & init_run_ended_4_c(60 downto 16));
  constant init_run_ended_6_c : std_logic_vector(60 downto 0) := init_run_ended_5_c or
      ((31 downto 0 => '0') & init_run_ended_5_c(60 downto 32));
  constant init_run_end_c : std_logic_vector(61 downto 0) :=
      (init_run_ended_6_c xor ('0' & init_run_ended_6_c(60 downto 1))) & not init_run_ended_6_c(0);
  constant init_terms_c : std_logic := not INIT(1) or not INIT(2);
  constant init_run_count_c : std_logic_vector(5 downto 0) :=
      std_logic_vector'(not to_logic((init_run_end_c and ("01" & x"f79d6171b489950")) =
      (61 downto 0 => '0')), not to_logic((init_run_end_c and ("00" & x"fbceb0b8da44ca8")) =
      (61 downto 0 => '0')), not to_logic((init_run_end_c and ("00" & x"7de7585c6d22654")) =
      (61 downto 0 => '0')), not to_logic((init_run_end_c and ("00" & x"3ef3ac2e369132a")) =
      (61 downto 0 => '0')), not to_logic((init_run_end_c and ("00" & x"1f79d6171b48994")) =
      (61 downto 0 => '0')), not to_logic((init_run_end_c and ("00" & x"0fbceb0b8da44ca")) =
      (61 downto 0 => '0')));
  constant init_run_near_c : std_logic_vector(1 downto 0) :=
      std_logic_vector'(not to_logic((init_run_end_c and ("00" & x"000010000000004")) =
      (61 downto 0 => '0')), not to_logic((init_run_end_c and ("00" & x"00802808048000a")) =
      (61 downto 0 => '0')));
  constant init_run_full_c : std_logic := to_logic(INIT(62 downto 3) = (59 downto 0 => '0'));
  constant init_taps_c : std_logic := INIT(0) xor INIT(5) xor INIT(7) xor INIT(9);

  signal state_q : std_logic_vector(63 downto 0);

  -- terms_q is 1 + x1*x2.
  signal terms_q : std_logic;

  -- The number of zeros in a row from x62 down, as that many steps of a shift register from zero.
  -- Past 60 it is zero.
  signal run_count_q : std_logic_vector(5 downto 0);

  -- The count's last value, recognised a few bits a cycle.
  signal run_near_q : std_logic_vector(1 downto 0);

  -- Says that x3 to x62 are all zeros.
  signal run_full_q : std_logic;

  -- taps_q is x0 + x5 + x7 + x9.
  signal taps_q : std_logic;

  signal run_step_w : std_logic_vector(5 downto 0);
  signal feedback_w : std_logic;

begin

  run_step_w <= (not run_count_q(0) xor run_count_q(1)) & run_count_q(5 downto 1);
  feedback_w <= (terms_q and not state_q(63) and run_full_q) xor taps_q;

  state_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        state_q <= INIT;
        terms_q <= init_terms_c;
        run_count_q <= init_run_count_c;
        run_near_q <= init_run_near_c;
        run_full_q <= init_run_full_c;
        taps_q <= init_taps_c;
      elsif en_i = '1' then
        state_q <= feedback_w & state_q(63 downto 1);
        terms_q <= not state_q(2) or not state_q(3);
        run_count_q <= run_step_w and (5 downto 0 => not state_q(63) and not run_full_q);
        run_near_q(0) <= not state_q(63) and run_count_q(1) and not run_count_q(2) and
            run_count_q(3);
        run_near_q(1) <= not state_q(63) and run_near_q(0) and not run_count_q(3) and
            run_count_q(4);
        run_full_q <= not state_q(63) and (run_full_q or (run_near_q(1) and not run_count_q(4)));
        taps_q <= state_q(1) xor state_q(6) xor state_q(8) xor state_q(10);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o(0) <= state_q(0);

end architecture rtl;
