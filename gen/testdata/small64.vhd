library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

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

  -- Each helper register is a function of the state. These are their values for INIT.
  constant init_rest_c : std_logic_vector(63 downto 0) := "0000" & INIT(62 downto 3);
  constant init_digit_c : std_logic := to_logic(init_rest_c(63 downto 32) = (31 downto 0 => '0'));
  constant init_rest_2_c : std_logic_vector(31 downto 0) :=
      (init_rest_c(31 downto 0) and (31 downto 0 => init_digit_c)) or
      (init_rest_c(63 downto 32) and (31 downto 0 => not init_digit_c));
  constant init_digit_2_c : std_logic :=
      to_logic(init_rest_2_c(31 downto 16) = (15 downto 0 => '0'));
  constant init_rest_3_c : std_logic_vector(15 downto 0) :=
      (init_rest_2_c(15 downto 0) and (15 downto 0 => init_digit_2_c)) or
      (init_rest_2_c(31 downto 16) and (15 downto 0 => not init_digit_2_c));
  constant init_digit_3_c : std_logic := to_logic(init_rest_3_c(15 downto 8) = "00000000");
  constant init_rest_4_c : std_logic_vector(7 downto 0) :=
      (init_rest_3_c(7 downto 0) and (7 downto 0 => init_digit_3_c)) or
      (init_rest_3_c(15 downto 8) and (7 downto 0 => not init_digit_3_c));
  constant init_digit_4_c : std_logic := to_logic(init_rest_4_c(7 downto 4) = "0000");
  constant init_rest_5_c : std_logic_vector(3 downto 0) :=
      (init_rest_4_c(3 downto 0) and (3 downto 0 => init_digit_4_c)) or
      (init_rest_4_c(7 downto 4) and (3 downto 0 => not init_digit_4_c));
  constant init_digit_5_c : std_logic := to_logic(init_rest_5_c(3 downto 2) = "00");
  constant init_rest_6_c : std_logic_vector(1 downto 0) :=
      (init_rest_5_c(1 downto 0) and (1 downto 0 => init_digit_5_c)) or
      (init_rest_5_c(3 downto 2) and (1 downto 0 => not init_digit_5_c));
  constant init_digit_6_c : std_logic := not init_rest_6_c(1);
  constant init_rest_7_c : std_logic := (init_rest_6_c(0) and init_digit_6_c) or
      (init_rest_6_c(1) and not init_digit_6_c);
  constant init_run_c : std_logic_vector(6 downto 0) := not init_rest_7_c &
      ((std_logic_vector'(init_digit_c, init_digit_2_c, init_digit_3_c, init_digit_4_c,
      init_digit_5_c, init_digit_6_c)) and (5 downto 0 => init_rest_7_c));

  signal state_q : std_logic_vector(63 downto 0);

  -- 4 plus the number of zeros in a row from x62 down. It stops at 64, where its top bit says that
  -- x3 to x62 are all zeros.
  signal run_q : std_logic_vector(6 downto 0);

  signal linear_w : std_logic;
  signal run_next_w : std_logic_vector(6 downto 0);
  signal flip_w : std_logic;
  signal feedback_w : std_logic;

begin

  -- The base polynomial's feedback.
  linear_w <= state_q(0) xor state_q(5) xor state_q(7) xor state_q(9);
  run_next_w <= "0000100" when state_q(63) =
      '1' else std_logic_vector(unsigned(run_q) + unsigned(std_logic_vector'("000000" &
      not run_q(6))));

  -- Set at the states where the register leaves its linear course.
  flip_w <= run_q(6) and not state_q(63) and (not state_q(1) or not state_q(2));
  feedback_w <= linear_w xor flip_w;

  state_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        state_q <= INIT;
        run_q <= init_run_c;
      elsif en_i = '1' then
        state_q <= feedback_w & state_q(63 downto 1);
        run_q <= run_next_w;
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o(0) <= state_q(0);

end architecture rtl;
