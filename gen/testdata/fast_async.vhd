library ieee;
use ieee.std_logic_1164.all;

entity fast_async is
  generic (
    -- The state after reset.
    INIT : std_logic_vector(19 downto 0) := x"00001"
  );
  port (
    clk_i   : in  std_logic;                     -- rising-edge clock
    rst_i   : in  std_logic;                     -- asynchronous reset
    en_i    : in  std_logic := '1';              -- advance one step
    state_o : out std_logic_vector(19 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(0 downto 0)   -- the next output bit
  );
end entity fast_async;

architecture rtl of fast_async is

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
  constant init_zeros_c : std_logic_vector(4 downto 0) :=
      std_logic_vector'(not INIT(7) and not INIT(8) and not INIT(9) and not INIT(10),
      to_logic(INIT(12 downto 6) = "0000000"), to_logic(INIT(14 downto 5) = "0000000000"),
      to_logic(INIT(16 downto 4) = (12 downto 0 => '0')),
      to_logic(INIT(18 downto 3) = (15 downto 0 => '0')));
  constant init_taps_c : std_logic := INIT(0) xor INIT(1) xor INIT(2) xor INIT(3);

  signal state_q : std_logic_vector(19 downto 0);

  -- terms_q is 1 + x1*x2.
  signal terms_q : std_logic;

  -- For i = 0 to 4, bit i says that x(3+i) to x(18-2i) are all zero.
  signal zeros_q : std_logic_vector(4 downto 0);

  -- taps_q is x0 + x1 + x2 + x3.
  signal taps_q : std_logic;

  signal feedback_w : std_logic;

begin

  feedback_w <= (terms_q and not state_q(19) and zeros_q(0)) xor taps_q;

  state_proc : process (clk_i, rst_i)
  begin
    if rst_i = '1' then
      state_q <= INIT;
      terms_q <= init_terms_c;
      zeros_q <= init_zeros_c;
      taps_q <= init_taps_c;
    elsif rising_edge(clk_i) then
      if en_i = '1' then
        state_q <= feedback_w & state_q(19 downto 1);
        terms_q <= not state_q(2) or not state_q(3);
        zeros_q(0) <= not state_q(19) and zeros_q(1) and not state_q(17) and not state_q(18);
        zeros_q(1) <= zeros_q(2) and not state_q(15) and not state_q(16) and not state_q(17);
        zeros_q(2) <= zeros_q(3) and not state_q(13) and not state_q(14) and not state_q(15);
        zeros_q(3) <= zeros_q(4) and not state_q(11) and not state_q(12) and not state_q(13);
        zeros_q(4) <= not state_q(8) and not state_q(9) and not state_q(10) and not state_q(11);
        taps_q <= state_q(1) xor state_q(2) xor state_q(3) xor state_q(4);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o(0) <= state_q(0);

end architecture rtl;
