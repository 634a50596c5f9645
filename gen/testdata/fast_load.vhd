library ieee;
use ieee.std_logic_1164.all;

entity fast_load is
  generic (
    -- The state after reset.
    INIT : std_logic_vector(19 downto 0) := x"00001"
  );
  port (
    clk_i   : in  std_logic;                                        -- rising-edge clock
    rst_i   : in  std_logic;                                        -- asynchronous reset
    en_i    : in  std_logic := '1';                                 -- advance one step
    load_i  : in  std_logic := '0';                                 -- take seed_i, whatever en_i is
    seed_i  : in  std_logic_vector(19 downto 0) := (others => '0'); -- the state to load
    -- the current state, x_i at bit i
    state_o : out std_logic_vector(19 downto 0);
    data_o  : out std_logic_vector(0 downto 0)                      -- the next output bit
  );
end entity fast_load;

architecture rtl of fast_load is

  function to_logic(is_met : boolean) return std_logic is
  begin
    if is_met then
      return '1';
    else
      return '0';
    end if;
  end function;

  -- Each helper register is a function of the state. These are their values for INIT.
  constant init_early_c : std_logic := not INIT(1) or not INIT(2);
  constant init_early_2_c : std_logic := to_logic(INIT(18 downto 3) = (15 downto 0 => '0'));
  constant init_early_3_c : std_logic := to_logic(INIT(10 downto 4) = "0000000");
  constant init_early_4_c : std_logic := not INIT(5) and not INIT(6) and not INIT(7) and
      not INIT(8);
  constant init_early_5_c : std_logic := not INIT(11) and not INIT(12) and not INIT(13) and
      not INIT(14);
  constant init_early_6_c : std_logic := not INIT(15) and not INIT(16) and not INIT(17) and
      not INIT(18);
  constant init_early_7_c : std_logic := INIT(0) xor INIT(1) xor INIT(2) xor INIT(3);

  signal state_q : std_logic_vector(19 downto 0);

  -- Parts of the feedback, each computed a cycle early from the bits one place up.
  signal early_q : std_logic;
  signal early_2_q : std_logic;
  signal early_3_q : std_logic;
  signal early_4_q : std_logic;
  signal early_5_q : std_logic;
  signal early_6_q : std_logic;
  signal early_7_q : std_logic;

  signal feedback_w : std_logic;
  signal seed_early_w : std_logic;
  signal seed_early_2_w : std_logic;
  signal seed_early_3_w : std_logic;
  signal seed_early_4_w : std_logic;
  signal seed_early_5_w : std_logic;
  signal seed_early_6_w : std_logic;
  signal seed_early_7_w : std_logic;

begin

  feedback_w <= (early_q and not state_q(19) and early_2_q) xor early_7_q;
  seed_early_w <= not seed_i(1) or not seed_i(2);
  seed_early_2_w <= '1' when seed_i(18 downto 3) = (15 downto 0 => '0') else '0';
  seed_early_3_w <= '1' when seed_i(10 downto 4) = "0000000" else '0';
  seed_early_4_w <= not seed_i(5) and not seed_i(6) and not seed_i(7) and not seed_i(8);
  seed_early_5_w <= not seed_i(11) and not seed_i(12) and not seed_i(13) and not seed_i(14);
  seed_early_6_w <= not seed_i(15) and not seed_i(16) and not seed_i(17) and not seed_i(18);
  seed_early_7_w <= seed_i(0) xor seed_i(1) xor seed_i(2) xor seed_i(3);

  state_proc : process (clk_i, rst_i)
  begin
    if rst_i = '1' then
      state_q <= INIT;
      early_q <= init_early_c;
      early_2_q <= init_early_2_c;
      early_3_q <= init_early_3_c;
      early_4_q <= init_early_4_c;
      early_5_q <= init_early_5_c;
      early_6_q <= init_early_6_c;
      early_7_q <= init_early_7_c;
    elsif rising_edge(clk_i) then
      if load_i = '1' then
        state_q <= seed_i;
        early_q <= seed_early_w;
        early_2_q <= seed_early_2_w;
        early_3_q <= seed_early_3_w;
        early_4_q <= seed_early_4_w;
        early_5_q <= seed_early_5_w;
        early_6_q <= seed_early_6_w;
        early_7_q <= seed_early_7_w;
      elsif en_i = '1' then
        state_q <= feedback_w & state_q(19 downto 1);
        early_q <= not state_q(2) or not state_q(3);
        early_2_q <= not state_q(19) and early_3_q and early_5_q and early_6_q;
        early_3_q <= early_4_q and not state_q(9) and not state_q(10) and not state_q(11);
        early_4_q <= not state_q(6) and not state_q(7) and not state_q(8) and not state_q(9);
        early_5_q <= not state_q(12) and not state_q(13) and not state_q(14) and not state_q(15);
        early_6_q <= not state_q(16) and not state_q(17) and not state_q(18) and not state_q(19);
        early_7_q <= state_q(1) xor state_q(2) xor state_q(3) xor state_q(4);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o(0) <= state_q(0);

end architecture rtl;
