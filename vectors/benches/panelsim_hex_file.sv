`timescale 1ps / 1fs

// Reads a vector or stimulus file a row at a time, so that its size does not matter.
module panelsim_hex_file #(
  parameter Kind = "vectors"  // or "stimulus"; the file is named by +vectors= or +stimulus=
);
  localparam int Version = 1;

  string  path;
  integer descriptor;

  // The number after "// key:". Leaves the file at its first row.
  task automatic header(input string key, output integer value);
    logic [8*256-1:0] line, word;
    integer number, position;
    logic in_header, found;
    value = 0;
    in_header = $rewind(descriptor) == 0;
    found = 1'b0;
    while (in_header) begin
      position = $ftell(descriptor);
      if ($fgets(line, descriptor) == 0) in_header = 1'b0;
      else if ($sscanf(line, "%*s %s %d", word, number) == 2) begin
        if ($sformatf("%0s", word) == {key, ":"}) {found, value} = {1'b1, number};
      end else if (position != 0 && $sscanf(line, "%h", word) == 1) begin
        in_header = $fseek(descriptor, position, 0) != 0;
      end
    end
    if (!found) $fatal(1, "%0s: no '%0s' in the header; is it a plain %0s file?", path, key, Kind);
  endtask

  task automatic open;
    integer version;
    if (!$value$plusargs({Kind, "=%s"}, path)) $fatal(1, "name a file with +%0s=FILE", Kind);
    descriptor = $fopen(path, "r");
    if (descriptor == 0) $fatal(1, "%0s: cannot open", path);
    header({"panelsim-", Kind}, version);
    if (version > Version) $fatal(1, "%0s: version %0d needs a newer bench", path, version);
  endtask

  // Stops the run unless the header agrees with how the bench was built.
  task automatic require(input string key, input integer built_for);
    integer value;
    header(key, value);
    if (value != built_for) begin
      $fatal(1, "%0s: '%0s' is %0d, and the bench is built for %0d", path, key, value, built_for);
    end
  endtask

  // The same for the number of fields in a row. Call it after header().
  task automatic require_fields(input integer built_for);
    integer position, fields;
    logic [8*64-1:0] row;
    position = $ftell(descriptor);
    if ($fscanf(descriptor, "%s", row) != 1 || $fseek(descriptor, position, 0) != 0) begin
      $fatal(1, "%0s: has no rows", path);
    end
    for (fields = 1; row != 0; row >>= 8) if (row[7:0] == "_") fields++;
    if (fields != built_for) begin
      $fatal(1, "%0s: has %0d fields, and the bench is built for %0d", path, fields, built_for);
    end
  endtask

  // The fields of the next row, joined. `more` is 0 past the last row.
  task automatic read(output logic [95:0] row, output logic more);
    more = $fscanf(descriptor, "%h", row) == 1;
    if (!more && !$feof(descriptor)) begin
      $fatal(1, "%0s: byte %0d is not hex", path, $ftell(descriptor));
    end
  endtask
endmodule
