SELECT id, parse_url(url, 'HOST'), parse_url(url, 'PATH'), parse_url(url, 'QUERY'), parse_url(url, 'REF') FROM documents
SELECT u, p, parse_url(u, p) FROM VALUES ('https://me:pw@shop.example:8443/a%20b/é?x=1&y#top'), ('//host'), ('a/b?'), ('mailto:me@example.org?x=1'), ('http://under_score/x'), ('http://[::1]:80'), ('file:///tmp'), ('http://1.2.3.999/'), ('') AS t(u), VALUES ('HOST'), ('PATH'), ('QUERY'), ('REF'), ('PROTOCOL'), ('FILE'), ('AUTHORITY'), ('USERINFO'), ('host'), (NULL) AS v(p)
SELECT u, parse_url(u, 'PATH') FROM VALUES ('http://a b/'), ('http://'), (':a'), ('http://a/%zz'), ('http://a/[1]'), ('http://[1::2::3]/'), ('a#b#c') AS t(u)
SELECT k, parse_url('http://a/?ab=1&b=&c.d=%20&b=3', 'QUERY', k) FROM VALUES ('ab'), ('b'), ('c.d'), ('.b'), ('z'), (NULL) AS t(k)
SELECT parse_url(u, 'QUERY', 'b'), parse_url(u, 'HOST', 'b') FROM VALUES ('http://a/?ab=1&b=2'), ('http://a/?b='), ('http://a/') AS t(u)
SELECT id, url_encode(s), url_decode(url_encode(s)), url_encode('*-._~!()') FROM strings
SELECT url_decode(s) FROM VALUES ('a+b%2B'), ('%c3%a9é'), ('%FF%41'), ('%E2%82') AS t(s)
SELECT url_decode(s) FROM strings
