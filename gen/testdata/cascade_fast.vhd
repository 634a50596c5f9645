library ieee;
use ieee.std_logic_1164.all;

entity cascade_fast is
  generic (
    -- The state after reset.
    INIT : std_logic_vector(63 downto 0) := x"77303c2e094863d0"
  );
  port (
    clk_i   : in  std_logic;                     -- rising-edge clock
    rst_i   : in  std_logic;                     -- synchronous reset
    en_i    : in  std_logic := '1';              -- advance one step
    state_o : out std_logic_vector(63 downto 0); -- the current state, x_i at bit i
    data_o  : out std_logic_vector(0 downto 0)   -- the next output bit
  );
end entity cascade_fast;

architecture rtl of cascade_fast is

  function to_logic(is_met : boolean) return std_logic is
  begin
    if is_met then
      return '1';
    else
      return '0';
    end if;
  end function;

  -- Each register holds a function of the state. These are their values for INIT.
  constant init_driver_c : std_logic_vector(22 downto 0) := INIT(22 downto 0) xor
      INIT(25 downto 3) xor INIT(63 downto 41);
  constant init_sum_c : std_logic :=
      (not INIT(2) and not INIT(13) and not INIT(16) and not INIT(19) and not INIT(21) and
      not INIT(22) and not INIT(25) and not INIT(26) and not INIT(33) and not INIT(35) and
      not INIT(39) and not INIT(40)) xor
      (INIT(2) and INIT(13) and INIT(16) and INIT(19) and INIT(21) and INIT(22) and INIT(25) and
      INIT(26) and INIT(33) and INIT(35) and INIT(39) and INIT(40) and not INIT(41));
  constant init_driver_terms_c : std_logic_vector(1 downto 0) :=
      std_logic_vector'('1' xor (init_driver_c(6) and init_driver_c(7)) xor
      (not init_driver_c(5) and ((init_driver_c(4) and not init_driver_c(6)) xor
      (not init_driver_c(4) and not init_driver_c(7)))), (init_driver_c(5) and init_driver_c(6)) xor
      (not init_driver_c(4) and ((init_driver_c(3) and not init_driver_c(5)) xor
      (not init_driver_c(3) and not init_driver_c(6)))) xor not init_driver_c(0) xor
      init_driver_c(1));
  constant init_driver_zeros_c : std_logic_vector(6 downto 0) :=
      std_logic_vector'(not init_driver_c(7) and not init_driver_c(8) and not init_driver_c(9),
      to_logic(init_driver_c(11 downto 6) = "000000"),
      to_logic(init_driver_c(13 downto 5) = "000000000"),
      to_logic(init_driver_c(15 downto 4) = "000000000000"),
      to_logic(init_driver_c(17 downto 3) = (14 downto 0 => '0')),
      to_logic(init_driver_c(19 downto 2) = (17 downto 0 => '0')),
      to_logic(init_driver_c(21 downto 1) = (20 downto 0 => '0')));
  constant init_terms_c : std_logic := not INIT(1) and
      to_logic(INIT(12 downto 3) = "0000000000") and not INIT(14) and not INIT(15) and
      not INIT(17) and not INIT(18) and not INIT(20) and not INIT(23) and not INIT(24) and
      to_logic(INIT(32 downto 27) = "000000") and not INIT(34) and not INIT(36) and not INIT(37) and
      not INIT(38) and init_sum_c;
  constant init_match_c : std_logic_vector(3 downto 0) :=
      std_logic_vector'(INIT(6) and INIT(17) and INIT(20), INIT(5) and INIT(16) and INIT(19) and
      INIT(22) and INIT(24) and INIT(25), INIT(4) and INIT(15) and INIT(18) and INIT(21) and
      INIT(23) and INIT(24) and INIT(27) and INIT(28) and INIT(35), INIT(3) and INIT(14) and
      INIT(17) and INIT(20) and INIT(22) and INIT(23) and INIT(26) and INIT(27) and INIT(34) and
      INIT(36) and INIT(40) and INIT(41));
  constant init_zeros_c : std_logic_vector(12 downto 0) :=
      std_logic_vector'(not INIT(10) and not INIT(12) and not INIT(13) and not INIT(14),
      not INIT(9) and to_logic(INIT(16 downto 11) = "000000"), not INIT(8) and
      to_logic(INIT(18 downto 10) = "000000000"), not INIT(7) and
      to_logic(INIT(18 downto 9) = "0000000000") and not INIT(20) and not INIT(21), not INIT(6) and
      to_logic(INIT(17 downto 8) = "0000000000") and not INIT(19) and not INIT(20) and
      not INIT(22) and not INIT(23) and not INIT(25), not INIT(5) and
      to_logic(INIT(16 downto 7) = "0000000000") and not INIT(18) and not INIT(19) and
      not INIT(21) and not INIT(22) and not INIT(24) and not INIT(27) and not INIT(28) and
      not INIT(31), not INIT(4) and to_logic(INIT(15 downto 6) = "0000000000") and not INIT(17) and
      not INIT(18) and not INIT(20) and not INIT(21) and not INIT(23) and not INIT(26) and
      not INIT(27) and not INIT(30) and not INIT(31) and not INIT(32) and not INIT(33),
      not INIT(3) and to_logic(INIT(14 downto 5) = "0000000000") and not INIT(16) and
      not INIT(17) and not INIT(19) and not INIT(20) and not INIT(22) and not INIT(25) and
      not INIT(26) and to_logic(INIT(34 downto 29) = "000000") and not INIT(36), not INIT(2) and
      to_logic(INIT(13 downto 4) = "0000000000") and not INIT(15) and not INIT(16) and
      not INIT(18) and not INIT(19) and not INIT(21) and not INIT(24) and not INIT(25) and
      to_logic(INIT(33 downto 28) = "000000") and not INIT(35) and not INIT(37) and not INIT(38) and
      not INIT(39), not INIT(6) and not INIT(17) and not INIT(20), not INIT(5) and not INIT(16) and
      not INIT(19) and not INIT(22) and not INIT(24) and not INIT(25), not INIT(4) and
      not INIT(15) and not INIT(18) and not INIT(21) and not INIT(23) and not INIT(24) and
      not INIT(27) and not INIT(28) and not INIT(35), not INIT(3) and not INIT(14) and
      not INIT(17) and not INIT(20) and not INIT(22) and not INIT(23) and not INIT(26) and
      not INIT(27) and not INIT(34) and not INIT(36) and not INIT(40) and not INIT(41));

  -- The next 43 outputs, x0 to x42.
  signal lfsr_q : std_logic_vector(42 downto 0);

  -- The nonlinear register u that feeds the LFSR: u(i) is x(i) + x(i+3) + x(i+41).
  signal driver_q : std_logic_vector(22 downto 0);

  -- Bit 0 is 1 + u5*u6 + (u4+1)*(u3*(u5+1) + (u3+1)*(u6+1)) + u0 + u1.
  -- Bit 1 is 1 + u6*u7 + (u5+1)*(u4*(u6+1) + (u4+1)*(u7+1)).
  signal driver_terms_q : std_logic_vector(1 downto 0);

  -- For i = 0 to 6, bit i says that u(1+i) to u(21-2i) are all zero.
  signal driver_zeros_q : std_logic_vector(6 downto 0);

  -- terms_q is a part of the feedback that reads from x1 to x41.
  signal terms_q : std_logic;

  -- Bits 0 to 3 are a chain that tests scattered bits. Bit 0 says that the bits tested from x3 to
  -- x41 match.
  signal match_q : std_logic_vector(3 downto 0);

  -- Bits 0 to 3 are a chain that tests scattered bits. Bit 0 says that the bits tested from x3 to
  -- x41 match.
  -- Bits 4 to 12 are a chain that tests scattered bits. Bit 4 says that the bits tested from x2 to
  -- x39 match.
  signal zeros_q : std_logic_vector(12 downto 0);

  signal feedback_w : std_logic;
  signal output_w : std_logic;
  signal shown_w : std_logic_vector(20 downto 0);

begin

  -- The driver's feedback.
  feedback_w <= driver_terms_q(0) xor (not driver_q(22) and driver_zeros_q(0) and terms_q);

  -- The output that follows those held.
  output_w <= lfsr_q(2) xor lfsr_q(5) xor driver_q(2);

  -- The rest of the state, for state_o only.
  shown_w <= lfsr_q(22 downto 2) xor lfsr_q(25 downto 5) xor driver_q(22 downto 2);

  lfsr_proc : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then
        lfsr_q <= INIT(42 downto 0);
        driver_q <= init_driver_c;
        driver_terms_q <= init_driver_terms_c;
        driver_zeros_q <= init_driver_zeros_c;
        terms_q <= init_terms_c;
        match_q <= init_match_c;
        zeros_q <= init_zeros_c;
      elsif en_i = '1' then
        lfsr_q <= output_w & lfsr_q(42 downto 1);
        driver_q <= feedback_w & driver_q(22 downto 1);
        driver_terms_q(0) <= driver_terms_q(1) xor driver_q(1) xor driver_q(2);
        driver_terms_q(1) <= '1' xor (driver_q(7) and driver_q(8)) xor
            (not driver_q(6) and ((driver_q(5) and not driver_q(7)) xor
            (not driver_q(5) and not driver_q(8))));
        driver_zeros_q(0) <= not driver_q(22) and driver_zeros_q(1) and not driver_q(20) and
            not driver_q(21);
        driver_zeros_q(1) <= driver_zeros_q(2) and not driver_q(18) and not driver_q(19) and
            not driver_q(20);
        driver_zeros_q(2) <= driver_zeros_q(3) and not driver_q(16) and not driver_q(17) and
            not driver_q(18);
        driver_zeros_q(3) <= driver_zeros_q(4) and not driver_q(14) and not driver_q(15) and
            not driver_q(16);
        driver_zeros_q(4) <= driver_zeros_q(5) and not driver_q(12) and not driver_q(13) and
            not driver_q(14);
        driver_zeros_q(5) <= driver_zeros_q(6) and not driver_q(10) and not driver_q(11) and
            not driver_q(12);
        driver_zeros_q(6) <= not driver_q(8) and not driver_q(9) and not driver_q(10);
        terms_q <= ((not lfsr_q(42) and match_q(0)) xor zeros_q(0)) and zeros_q(4);
        match_q(0) <= lfsr_q(42) and match_q(1) and lfsr_q(37) and lfsr_q(41);
        match_q(1) <= match_q(2) and lfsr_q(28) and lfsr_q(29) and lfsr_q(36);
        match_q(2) <= match_q(3) and lfsr_q(23) and lfsr_q(25) and lfsr_q(26);
        match_q(3) <= lfsr_q(7) and lfsr_q(18) and lfsr_q(21);
        zeros_q(0) <= not lfsr_q(42) and zeros_q(1) and not lfsr_q(37) and not lfsr_q(41);
        zeros_q(1) <= zeros_q(2) and not lfsr_q(28) and not lfsr_q(29) and not lfsr_q(36);
        zeros_q(2) <= zeros_q(3) and not lfsr_q(23) and not lfsr_q(25) and not lfsr_q(26);
        zeros_q(3) <= not lfsr_q(7) and not lfsr_q(18) and not lfsr_q(21);
        zeros_q(4) <= zeros_q(5) and not lfsr_q(38) and not lfsr_q(39) and not lfsr_q(40);
        zeros_q(5) <= zeros_q(6) and not lfsr_q(34) and not lfsr_q(35) and not lfsr_q(37);
        zeros_q(6) <= zeros_q(7) and not lfsr_q(32) and not lfsr_q(33) and not lfsr_q(34);
        zeros_q(7) <= zeros_q(8) and not lfsr_q(28) and not lfsr_q(29) and not lfsr_q(32);
        zeros_q(8) <= zeros_q(9) and not lfsr_q(23) and not lfsr_q(24) and not lfsr_q(26);
        zeros_q(9) <= zeros_q(10) and not lfsr_q(19) and not lfsr_q(21) and not lfsr_q(22);
        zeros_q(10) <= zeros_q(11) and not lfsr_q(17) and not lfsr_q(18) and not lfsr_q(19);
        zeros_q(11) <= zeros_q(12) and not lfsr_q(15) and not lfsr_q(16) and not lfsr_q(17);
        zeros_q(12) <= not lfsr_q(11) and not lfsr_q(13) and not lfsr_q(14) and not lfsr_q(15);
      end if;
    end if;
  end process lfsr_proc;

  state_o <= shown_w & lfsr_q;
  data_o(0) <= lfsr_q(0);

end architecture rtl;
