SELECT id, b & s, i | l, i ^ 5, ~b, ~l, i & NULL, bit_count(i), bit_count(b), bit_count(flag) FROM numbers
SELECT id, i & l, b | s, l ^ i, ~i, bit_count(l) FROM extremes
SELECT id, shiftleft(i, b), shiftright(i, b), shiftrightunsigned(i, b), shiftleft(l, 33), shiftright(l, 65), shiftrightunsigned(l, 1), shiftleft(b, 30), shiftrightunsigned(s, 0) FROM numbers
SELECT id, shiftleft(i, 1), shiftleft(l, 63), shiftright(l, 63), shiftrightunsigned(l, b), shiftrightunsigned(i, 32) FROM extremes
SELECT id, bit_get(i, 0), getbit(l, 63), bit_get(b, 7), getbit(i, id) FROM numbers
SELECT bit_get(b, i) FROM numbers
SELECT d & 1 FROM numbers
SELECT ~m FROM numbers
SELECT num | 1 FROM texts WHERE id = 1
