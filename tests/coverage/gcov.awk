# Merges the output of `gcov --stdout` for model/: a header's line counts if any object ran it.
BEGIN { FS = " *: *" }

$2 == 0 && $3 == "Source" { file = $4 }

file ~ /^model\// && $1 ~ /^ *([0-9]+\*?|#####|=====)$/ { counts[file ":" $2] += $1 }

END { for (line in counts) print "model lines\t" (counts[line] > 0) "\t" line | "sort -V" }
