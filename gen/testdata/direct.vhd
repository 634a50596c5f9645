library ieee;
use ieee.std_logic_1164.all;

entity direct is
  generic (
    -- The state after reset.
    INIT : std_logic_vector(15 downto 0) := x"0001"
  );
  port (
    clk_i   : in  std_logic;                     -- rising-edge clock
    rst_i   : in  std_logic;                     -- synchronous reset
    en_i    : in  std_logic := '1';              -- advance one step
    state_o : out std_logic_vector(15 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(0 downto 0)   -- the next output bit
  );
end entity direct;

architecture rtl of direct is

  signal state_q : std_logic_vector(15 downto 0);

  signal linear_w : std_logic;
  signal flip_w : std_logic;
  signal feedback_w : std_logic;

begin

  -- The base polynomial's feedback.
  linear_w <= state_q(0) xor state_q(1) xor state_q(3) xor state_q(5);

  -- Set at the states where the register leaves its linear course.
  flip_w <= not state_q(1) or not state_q(2)
      when state_q(15 downto 3) = (12 downto 0 => '0') else '0';
  feedback_w <= linear_w xor flip_w;

  state_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        state_q <= INIT;
      elsif en_i = '1' then
        state_q <= feedback_w & state_q(15 downto 1);
      end if;
    end if;
  end process state_proc;

  state_o <= state_q;
  data_o(0) <= state_q(0);

end architecture rtl;
