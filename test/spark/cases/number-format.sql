SELECT x, to_char(x, '99'), to_char(x, '9,999.99'), to_char(x, '0,000'), to_char(x, '9,099'), to_char(x, '90.0'), to_char(x, '99,0') FROM VALUES (0), (0.5), (-0.5), (7), (-7), (123.4), (-1234), (1.234), (99999.125), (NULL) t(x)
SELECT x, to_char(x, 'S999'), to_char(x, 'S$999'), to_char(x, 'MI999.9'), to_char(x, '999.9MI'), to_char(x, 'S9G999D99'), to_char(x, '$000.0') FROM VALUES (0), (0.5), (-0.5), (7), (-7), (123.4), (-1234), (1.234), (99999.125), (NULL) t(x)
SELECT x, to_char(x, '9999PR'), to_char(x, 'S999PR'), to_char(x, '99.99PR'), to_char(x, '$99.9PR'), to_char(x, 'MI99.9PR'), to_char(x, '000PR') FROM VALUES (0), (0.5), (-0.5), (7), (-7), (123.4), (-1234), (1.234), (99999.125), (NULL) t(x)
SELECT x, to_char(x, '.99'), to_char(x, 'S.99'), to_char(x, 'MI.99'), to_char(x, '$.99'), to_char(x, '.9PR') FROM VALUES (0), (0.5), (-0.5), (7), (-7), (123.4), (-1234), (1.234), (99999.125), (NULL) t(x)
SELECT x, to_char(x, '99.'), to_char(x, '99.S'), to_char(x, '99.MI'), to_char(x, '99.PR'), to_char(x, 'S99.') FROM VALUES (0), (0.5), (-0.5), (7), (-7), (123.4), (-1234), (1.234), (99999.125), (NULL) t(x)
SELECT x, to_char(x, '99S'), to_char(x, 'MI99S'), to_char(x, '$99S'), to_char(x, '$99.9s'), to_char(x, '00S'), to_char(x, '99MI') FROM VALUES (0), (0.5), (-0.5), (7), (-7), (123.4), (-1234), (1.234), (99999.125), (NULL) t(x)
SELECT id, to_char(i, '9999'), to_varchar(m, '99,999.99S'), to_char(d, '99.99'), to_char(f, '999.99'), to_char(w, '999999.999'), to_char(b, NULL) FROM numbers
SELECT to_char('12.5', '99.9'), to_char(NULL, '9')
SELECT to_char(i, '0,999') FROM numbers -- refused
SELECT to_char(n, s) FROM strings
SELECT to_char(true, '9')
SELECT s, try_to_number(s, '99'), try_to_number(s, '00'), try_to_number(s, '9,999'), try_to_number(s, '0,999'), try_to_number(s, '9,099') FROM VALUES ('1'), ('12'), ('1 2'), (',12'), ('1,234'), ('1234'), ('1,2'), ('1.'), ('.5'), ('1.5'), ('1.50'), ('1 . 5'), ('<1'), ('<12>'), ('- 1'), ('1-'), ('1- '), ('+1'), ('-1.5'), ('$ 1'), ('-$1,234.5'), ('<-$5>'), ('-1-'), (NULL) t(s)
SELECT s, try_to_number(s, '9.9'), try_to_number(s, '0.00'), try_to_number(s, '99.'), try_to_number(s, 'S9.9'), try_to_number(s, 'MI99'), try_to_number(s, '9S') FROM VALUES ('1'), ('12'), ('1 2'), (',12'), ('1,234'), ('1234'), ('1,2'), ('1.'), ('.5'), ('1.5'), ('1.50'), ('1 . 5'), ('<1'), ('<12>'), ('- 1'), ('1-'), ('1- '), ('+1'), ('-1.5'), ('$ 1'), ('-$1,234.5'), ('<-$5>'), ('-1-'), (NULL) t(s)
SELECT s, try_to_number(s, '99PR'), try_to_number(s, '$9'), try_to_number(s, 'S$9,999.99'), try_to_number(s, 'S$9PR'), try_to_number(s, 'mi9s') FROM VALUES ('1'), ('12'), ('1 2'), (',12'), ('1,234'), ('1234'), ('1,2'), ('1.'), ('.5'), ('1.5'), ('1.50'), ('1 . 5'), ('<1'), ('<12>'), ('- 1'), ('1-'), ('1- '), ('+1'), ('-1.5'), ('$ 1'), ('-$1,234.5'), ('<-$5>'), ('-1-'), (NULL) t(s)
SELECT id, to_number(num, 'S99'), to_number(id, '9.9'), to_number(num, NULL) FROM texts WHERE id IN (1, 8)
SELECT to_number(num, '99') FROM texts
SELECT to_number('.5', '.9'), to_number('1,234.5-', '9G999D9S')
SELECT to_number('1', '')
SELECT to_number('1', '99$')
SELECT to_number('1', '.$9')
SELECT to_number('1', '9,,9')
SELECT to_number('1', '9.9,9')
SELECT to_number('1', 'S9S')
SELECT to_number('1', 'PR9')
SELECT to_number('1', '9 9')
SELECT to_number('1', 'S')
SELECT id, format_number(i, 0), format_number(l, 2), format_number(m, 1), format_number(w, 3), format_number(w, 12), format_number(b, -1) FROM numbers
SELECT id, format_number(d, 0), format_number(d, 2), format_number(f, 9), format_number(d, b), format_number(m, b) FROM numbers
SELECT id, format_number(l, 1), format_number(w, 2), format_number(m, 1), format_number(d, 1) FROM extremes
SELECT x, format_number(x, 2), format_number(double(x), 2) FROM VALUES (0.125), (0.135), (1.005), (-0.001), (999.995), (1234.565) t(x)
SELECT id, format_number(m, '#.##'), format_number(m, '#.00'), format_number(m, '000.#'), format_number(m, '#,#'), format_number(m, ''), format_number(m, '#.'), format_number(m, '.##') FROM numbers
SELECT id, format_number(d, '#.##'), format_number(d, '#.00'), format_number(d, '000.#'), format_number(d, '#,#'), format_number(d, ''), format_number(d, '#.'), format_number(d, '.##') FROM numbers
SELECT id, format_number(m, '0.0%'), format_number(m, '$#,##0.00;(0)'), format_number(m, '\'#\'0 kg'), format_number(m, '0.00E0'), format_number(m, '##0.#E00') FROM numbers
SELECT id, format_number(d, '0.0%'), format_number(d, '$#,##0.00;(0)'), format_number(d, '\'#\'0 kg'), format_number(d, '0.00E0'), format_number(d, '##0.#E00') FROM numbers
SELECT format_number(m, '0.0.0') FROM numbers
SELECT format_number(num, 1) FROM texts
SELECT format_number(m, l) FROM numbers
