SELECT xpath(x, 'r/i/text()'), xpath(x, '//@n'), xpath(x, 'r/i'), xpath(x, 'r/i[@n > 1]/text()'), xpath(x, 'r/*[last()]/text() | r/i[1]/text()'), xpath(x, '') FROM VALUES ('<r><i n="1">a</i><i n="2">b &amp; c</i><j n="3">&#233;</j></r>'), ('<?xml version="1.0"?><r/>'), (''), (NULL) AS t(x)
SELECT xpath_int(x, 'sum(r/i)'), xpath_long(x, 'r/i'), xpath_short(x, 'r/i'), xpath_double(x, 'r/i div 3'), xpath_float(x, 'r/i'), xpath_number(x, 'count(//i) * -2'), xpath_boolean(x, 'r/i = 2') FROM VALUES ('<r><i>1.1</i><i> 2 </i></r>'), ('<r><i>3000000000</i></r>'), ('<r><i>-70000.9</i></r>'), ('<r><i>text</i></r>'), ('<r/>') AS t(x)
SELECT xpath_string(x, 'r'), xpath_string(x, 'name(//*[. = "y"])'), xpath_string(x, '//b/../@k'), xpath_string(x, '//c/preceding-sibling::*[1]'), xpath(x, 'r/node()'), xpath(x, 'r/@*') FROM VALUES ('<r k="v" a="\tb" xmlns:p="u">w<![CDATA[<x>]]><p:b>y</p:b><!--note--><c>z</c></r>') AS t(x)
SELECT xpath_string(x, 'concat(substring(r, 2, 3), "|", normalize-space(r), "|", translate(r, "ab", "A"), "|", string-length(r), "|", 1 div 0, "|", 7 mod 4, "|", round(2.5), "|", not(r))') FROM VALUES ('<r> ab  cd </r>') AS t(x)
SELECT xpath_string(s, 'a') FROM strings
SELECT xpath_string('<a><b></a>', 'a')
SELECT xpath_string('<a/>', 'a[')
SELECT xpath('<a/>', 'count(a)')
SELECT xpath('<a/>', s) FROM strings
