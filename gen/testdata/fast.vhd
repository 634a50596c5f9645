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

  -- Each register holds a function of the state. These are their values for INIT.
  constant init_terms_c : std_logic := not INIT(1) or not INIT(2);
  constant init_zeros_c : std_logic_vector(8 downto 0) :=
      std_logic_vector'(not INIT(11) and not INIT(12) and not INIT(13) and not INIT(14),
      to_logic(INIT(16 downto 10) = "0000000"), to_logic(INIT(18 downto 9) = "0000000000"),
      to_logic(INIT(20 downto 8) = (12 downto 0 => '0')),
      to_logic(INIT(22 downto 7) = (15 downto 0 => '0')),
      to_logic(INIT(24 downto 6) = (18 downto 0 => '0')),
      to_logic(INIT(26 downto 5) = (21 downto 0 => '0')),
      to_logic(INIT(28 downto 4) = (24 downto 0 => '0')),
      to_logic(INIT(30 downto 3) = (27 downto 0 => '0')));
  constant init_taps_c : std_logic := INIT(0) xor INIT(2) xor INIT(3) xor INIT(7);

  signal state_q : std_logic_vector(31 downto 0);

  -- terms_q is 1 + x1*x2.
  signal terms_q : std_logic;

  -- For i = 0 to 8, bit i says that x(3+i) to x(30-2i) are all zero.
  signal zeros_q : std_logic_vector(8 downto 0);

  -- taps_q is x0 + x2 + x3 + x7.
  signal taps_q : std_logic;

  signal feedback_w : std_logic;

begin

  feedback_w <= (terms_q and not state_q(31) and zeros_q(0)) xor taps_q;

  state_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        state_q <= INIT;
        terms_q <= init_terms_c;
        zeros_q <= init_zeros_c;
        taps_q <= init_taps_c;
      elsif en_i = '1' then
        state_q <= feedback_w & state_q(31 downto 1);
        terms_q <= not state_q(2) or not state_q(3);
        zeros_q(0) <= not state_q(31) and zeros_q(1) and not state_q(29) and not state_q(30);
        zeros_q(1) <= zeros_q(2) and not state_q(27) and not state_q(28) and not state_q(29);
        zeros_q(2) <= zeros_q(3) and not state_q(25) and not state_q(26) and not state_q(27);
        zeros_q(3) <= zeros_q(4) and not state_q(23) and not state_q(24) and not state_q(25);
        zeros_q(4) <= zeros_q(5) and not state_q(21) and not state_q(22) and not state_q(23);
        zeros_q(5) <= zeros_q(6) and not state_q(19) and not state_q(20) and not state_q(21);
        zeros_q(6) <= zeros_q(7) and not state_q(17) and not state_q(18) and not state_q(19);
        zeros_q(7) <= zeros_q(8) and not state_q(15) and not state_q(16) and not state_q(17);
        zeros_q(8) <= not state_q(12) and not state_q(13) and not state_q(14) and not state_q(15);
        taps_q <= state_q(1) xor state_q(3) xor state_q(4) xor state_q(8);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o(0) <= state_q(0);

end architecture rtl;
