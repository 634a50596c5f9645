library ieee;
use ieee.std_logic_1164.all;

entity fast is
  generic (
    -- The state after reset.
    INIT : std_logic_vector(31 downto 0) := x"00000001"
  );
  port (
    clk_i   : in  std_logic;                     -- rising-edge clock
    rst_i   : in  std_logic;                     -- synchronous reset
    en_i    : in  std_logic := '1';              -- advance one step
    state_o : out std_logic_vector(31 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(0 downto 0)   -- the next output bit
  );
end entity fast;

architecture rtl of fast is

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
  constant init_early_2_c : std_logic := to_logic(INIT(30 downto 3) = (27 downto 0 => '0'));
  constant init_early_3_c : std_logic := to_logic(INIT(28 downto 4) = (24 downto 0 => '0'));
  constant init_early_4_c : std_logic := to_logic(INIT(26 downto 5) = (21 downto 0 => '0'));
  constant init_early_5_c : std_logic := to_logic(INIT(24 downto 6) = (18 downto 0 => '0'));
  constant init_early_6_c : std_logic := to_logic(INIT(22 downto 7) = (15 downto 0 => '0'));
  constant init_early_7_c : std_logic := to_logic(INIT(20 downto 8) = (12 downto 0 => '0'));
  constant init_early_8_c : std_logic := to_logic(INIT(18 downto 9) = "0000000000");
  constant init_early_9_c : std_logic := to_logic(INIT(16 downto 10) = "0000000");
  constant init_early_10_c : std_logic := not INIT(11) and not INIT(12) and not INIT(13) and
      not INIT(14);
  constant init_early_11_c : std_logic := INIT(0) xor INIT(2) xor INIT(3) xor INIT(7);

  signal state_q : std_logic_vector(31 downto 0);

  -- Parts of the feedback, each computed a cycle early from the bits one place up.
  signal early_q : std_logic;
  signal early_2_q : std_logic;
  signal early_3_q : std_logic;
  signal early_4_q : std_logic;
  signal early_5_q : std_logic;
  signal early_6_q : std_logic;
  signal early_7_q : std_logic;
  signal early_8_q : std_logic;
  signal early_9_q : std_logic;
  signal early_10_q : std_logic;
  signal early_11_q : std_logic;

  signal feedback_w : std_logic;

begin

  feedback_w <= (early_q and not state_q(31) and early_2_q) xor early_11_q;

  state_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        state_q <= INIT;
        early_q <= init_early_c;
        early_2_q <= init_early_2_c;
        early_3_q <= init_early_3_c;
        early_4_q <= init_early_4_c;
        early_5_q <= init_early_5_c;
        early_6_q <= init_early_6_c;
        early_7_q <= init_early_7_c;
        early_8_q <= init_early_8_c;
        early_9_q <= init_early_9_c;
        early_10_q <= init_early_10_c;
        early_11_q <= init_early_11_c;
      elsif en_i = '1' then
        state_q <= feedback_w & state_q(31 downto 1);
        early_q <= not state_q(2) or not state_q(3);
        early_2_q <= not state_q(31) and early_3_q and not state_q(29) and not state_q(30);
        early_3_q <= early_4_q and not state_q(27) and not state_q(28) and not state_q(29);
        early_4_q <= early_5_q and not state_q(25) and not state_q(26) and not state_q(27);
        early_5_q <= early_6_q and not state_q(23) and not state_q(24) and not state_q(25);
        early_6_q <= early_7_q and not state_q(21) and not state_q(22) and not state_q(23);
        early_7_q <= early_8_q and not state_q(19) and not state_q(20) and not state_q(21);
        early_8_q <= early_9_q and not state_q(17) and not state_q(18) and not state_q(19);
        early_9_q <= early_10_q and not state_q(15) and not state_q(16) and not state_q(17);
        early_10_q <= not state_q(12) and not state_q(13) and not state_q(14) and not state_q(15);
        early_11_q <= state_q(1) xor state_q(3) xor state_q(4) xor state_q(8);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o(0) <= state_q(0);

end architecture rtl;
