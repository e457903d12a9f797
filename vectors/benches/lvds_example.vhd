-- Shows the VHDL checker at work: a stimulus file drives a small dual-channel vesa-24 mapper, whose
-- words are checked before any serializer. Put your own design in the place of `mapper`.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

entity lvds_example is
  generic (vectors : string := "vectors.hex"; stimulus : string := "stimulus.hex");
end entity;

architecture simulation of lvds_example is
  subtype pixel_t is std_logic_vector(23 downto 0);

  signal clk, done        : std_logic := '0';
  signal de, vsync, hsync : std_logic;
  signal pixel0, pixel1   : pixel_t;
  signal words            : std_logic_vector(10 * 7 - 1 downto 0);
begin
  clk <= not clk and not done after 6734 ps;

  player : process
    file rows : text open read_mode is stimulus;
    variable text : line;
    variable fields : std_logic_vector(59 downto 0);
    variable is_row : boolean;
  begin
    while not endfile(rows) loop
      readline(rows, text);
      hread(text, fields, is_row);
      if is_row then
        (de, vsync, hsync) <= std_logic_vector'(fields(56) & fields(52) & fields(48));
        pixel0 <= fields(47 downto 24);
        pixel1 <= fields(23 downto 0);
        wait until rising_edge(clk);
      end if;
    end loop;
    wait;
  end process;

  mapper : process (clk)
    -- d3, d2, d1, d0 and the clock pair.
    impure function channel(pixel : pixel_t) return std_logic_vector is
      alias r : std_logic_vector(7 downto 0) is pixel(23 downto 16);
      alias g : std_logic_vector(7 downto 0) is pixel(15 downto 8);
      alias b : std_logic_vector(7 downto 0) is pixel(7 downto 0);
    begin
      return '0' & b(7 downto 6) & g(7 downto 6) & r(7 downto 6) &
             de & vsync & hsync & b(5 downto 2) &
             b(1 downto 0) & g(5 downto 1) &
             g(0) & r(5 downto 0) &
             "1100011";
    end function;
  begin
    if rising_edge(clk) then
      words <= channel(pixel1) & channel(pixel0);
    end if;
  end process;

  checker : entity work.panelsim_checker
    generic map (path => vectors, pairs => 10, bits => 7, width => 7, max_latency => 100)
    port map (clk_i => clk, data_i => words, done_o => done);
end architecture;
