-- Plays one two-lane eDP vector file into the checker, late by `delay` bits, `width` bits a clock.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

entity replay is
  generic (sent : string := ""; vectors : string := ""; width : positive := 1; delay : natural := 0);
end entity;

architecture simulation of replay is
  signal clk, done : std_logic := '0';
  signal lane0, lane1 : std_logic_vector(width - 1 downto 0);
begin
  process
    file rows : text open read_mode is sent;
    variable row : line;
    variable fields : std_logic_vector(23 downto 0);
    variable is_row : boolean;
    variable held : natural := 0;

    procedure send(bit0, bit1 : std_logic) is
    begin
      held := held + 1;
      lane0(width - held) <= bit0;
      lane1(width - held) <= bit1;
      if held = width then
        held := 0;
        clk <= '1' after 1 ns, '0' after 2 ns;
        wait for 3 ns;
      end if;
    end procedure;
  begin
    for i in 1 to delay loop
      send('U', 'U');
    end loop;
    while not endfile(rows) loop
      readline(rows, row);
      hread(row, fields, is_row);
      for i in 9 downto 0 loop
        exit when not is_row;
        send(fields(12 + i), fields(i));
      end loop;
    end loop;
    while done = '0' loop
      send('0', '0');
    end loop;
    wait;
  end process;

  checker : entity work.panelsim_checker
    generic map (path => vectors, pairs => 2, bits => 10, width => width, max_latency => 100)
    port map (clk_i => clk, data_i => lane1 & lane0, done_o => done);
end architecture;
