-- Compares a design's output with a vector file (VHDL-2008). It waits for the file's opening words,
-- which sets the latency once; from then on every bit must match. A failure ends the run.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

entity panelsim_checker is
  generic (
    path        : string;
    pairs       : positive := 10;   -- as in the file
    bits        : positive := 7;    -- per word, as in the file
    width       : positive := 1;    -- bits of a pair per clock: 1, or a multiple of `bits`
    max_latency : positive := 20000 -- words
  );
  port (
    clk_i    : in  std_logic;
    enable_i : in  std_logic := '1'; -- data_i is ignored while this is low
    data_i   : in  std_logic_vector(pairs * width - 1 downto 0); -- first pair lowest; top bit first
    done_o   : out std_logic := '0'  -- the whole file has matched
  );
end entity;

architecture simulation of panelsim_checker is
  constant field_bits     : positive := (bits + 3) / 4 * 4;
  constant step_bits      : positive := minimum(width, bits); -- a step is a bit or a word
  constant steps_per_word : positive := bits / step_bits;

  -- The opening reaches a little past the file's first change, so it fits in only one place.
  constant past_change : positive := 16;
  constant max_opening : positive := 32768 + past_change;

  subtype word_t is std_logic_vector(bits - 1 downto 0);
  type row_t is array (0 to pairs - 1) of word_t;
  type rows_t is array (natural range <>) of row_t;
  type rows_access is access rows_t;

  function image(row : row_t; first : natural := 0) return string is
  begin
    if first = pairs - 1 then
      return to_hstring(row(first));
    end if;
    return to_hstring(row(first)) & "_" & image(row, first + 1);
  end function;

  -- The number after the first `key` in the text; -1 if there is none.
  function number_after(text : string; key : string) return integer is
  begin
    for i in text'low to text'high - key'length loop
      if text(i to i + key'length - 1) = key then
        return integer'value(text(i + key'length to text'high));
      end if;
    end loop;
    return -1;
  end function;
begin
  process
    file vectors : text open read_mode is path;
    variable opening : rows_access := new rows_t(0 to max_opening - 1);
    variable history : rows_access; -- the word that ended at each step
    variable actual, expected : row_t;
    variable more, locked : boolean := false;
    variable version, file_bits : integer := -1;
    variable opening_words, words, steps, steps_to_word : natural := 0;

    procedure read_row is
      variable text : line;
      variable fields : std_logic_vector(0 to pairs * field_bits - 1);
    begin
      more := false;
      while not more and not endfile(vectors) loop
        readline(vectors, text);
        if opening_words = 0 then
          version := maximum(version, number_after(text.all, "// panelsim-vectors:"));
          file_bits := maximum(file_bits, number_after(text.all, "// bits:"));
        end if;
        hread(text, fields, more);
        assert more or opening_words = 0 or text'length = 0
          report path & ": a row is not " & to_string(pairs) & " fields of hex" severity failure;
        assert not more or text'length = 0 or text(text'left) /= '_'
          report path & ": has more than " & to_string(pairs) & " pairs" severity failure;
      end loop;
      deallocate(text);
      for pair in expected'range loop
        expected(pair) := fields((pair + 1) * field_bits - bits to (pair + 1) * field_bits - 1);
      end loop;
    end procedure;

    procedure read_opening is
      variable last : natural := max_opening - 1;
    begin
      read_row;
      assert version = 1 report path & ": not a plain vector file of version 1" severity failure;
      assert file_bits = bits
        report path & ": its words have " & to_string(file_bits) & " bits" severity failure;
      while opening_words <= last loop
        assert more
          report path & ": too few rows of " & to_string(pairs) & " pairs" severity failure;
        opening(opening_words) := expected;
        if expected /= opening(0) then
          last := minimum(last, opening_words + past_change);
        end if;
        opening_words := opening_words + 1;
        read_row;
      end loop;
      history := new rows_t(0 to opening_words * steps_per_word - 1);
    end procedure;

    procedure search is
    begin
      history(steps mod history'length) := actual;
      for back in 0 to opening_words - 1 loop
        locked := history((steps - back * steps_per_word) mod history'length) =
                  opening(opening_words - 1 - back);
        exit when not locked;
      end loop;
      steps := steps + 1;
      assert locked or steps <= (max_latency + opening_words) * steps_per_word
        report "FAIL: the first " & to_string(opening_words) & " words of " & path &
               " never came: expected " & image(opening(0)) & " ..., last saw " & image(actual)
        severity failure;
    end procedure;

    procedure compare is
    begin
      assert actual = expected
        report "FAIL: word " & to_string(words) & " of " & path & " differs: expected " &
               image(expected) & ", got " & image(actual)
        severity failure;
      words := words + 1;
      read_row;
    end procedure;

    procedure shift_in(step : natural) is
      variable top : natural;
    begin
      for pair in actual'range loop
        top := (pair + 1) * width - 1 - step * step_bits;
        actual(pair) := actual(pair)(bits - step_bits - 1 downto 0) &
                        to_x01(data_i(top downto top - step_bits + 1));
      end loop;
    end procedure;
  begin
    read_opening;
    words := opening_words;
    steps_to_word := steps_per_word;
    while more or not locked loop
      wait until rising_edge(clk_i) and enable_i = '1';
      for step in 0 to width / step_bits - 1 loop
        shift_in(step);
        if not locked then
          search;
        elsif steps_to_word > 1 then
          steps_to_word := steps_to_word - 1;
        elsif more then
          steps_to_word := steps_per_word;
          compare;
        end if;
      end loop;
    end loop;
    report "PASS: " & to_string(words) & " words equal " & path;
    done_o <= '1';
    wait;
  end process;
end architecture;
