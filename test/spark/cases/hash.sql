SELECT id, md5(s), md5(bin), sha(s), sha1(bin), crc32(s), crc32(bin) FROM strings
SELECT id, sha2(s, 224), sha2(bin, 0), sha2(s, 384), sha2(s, 512), sha2(s, 100), sha2(s, n * 128), md5(NULL) FROM strings
SELECT md5(n) FROM strings
SELECT id, hash(s), hash(bin), hash(s, t, n), xxhash64(s), xxhash64(bin), xxhash64(repeat(s, 9), n), hash(NULL) FROM strings
SELECT id, hash(b, s, i), hash(l), hash(f), hash(d), hash(m), hash(w), hash(flag), xxhash64(b, s, i, l, f, d, m, w, flag) FROM numbers
SELECT id, hash(b, s, i, l), hash(f), hash(d), hash(m, w), xxhash64(b, s, i, l, f, d, m, w) FROM extremes
SELECT id, hash(d), hash(ts), hash(ntz), xxhash64(d, ts, ntz), hash(array(d, d2), array(ts)) FROM dates
SELECT id, hash(ym), hash(dt), xxhash64(ym, dt), hash(make_interval(1, 2, 3, 4, 5)), xxhash64(make_interval(1, 2, 3, 4, 5)) FROM intervals
SELECT id, hash(a), hash(words, grid), xxhash64(a, words, grid), hash(CAST(a AS ARRAY<BIGINT>)) FROM arrays
SELECT id, hash(p), hash(deep), hash(items), xxhash64(p, deep, items) FROM structs
SELECT hash(m) FROM maps
SELECT hash()

-- AES
SELECT id, aes_encrypt(s, 'sixteen byte key', 'ECB'), aes_encrypt(bin, 'a key of twenty-four b..', 'cbc', 'PKCS', X'000102030405060708090A0B0C0D0E0F') FROM strings
SELECT id, aes_encrypt(s, 'sixteen byte key', 'GCM', 'NONE', X'000102030405060708090A0B', t) FROM strings
SELECT id, aes_decrypt(aes_encrypt(s, 'sixteen byte key'), 'sixteen byte key'), aes_decrypt(aes_encrypt(s, 'sixteen byte key', 'CBC'), 'sixteen byte key', 'CBC') FROM strings
SELECT m, try_aes_decrypt(aes_encrypt('secret', 'sixteen byte key', 'ECB'), 'sixteen byte key', m) FROM VALUES ('ecb'), ('GCM'), ('XTS'), (NULL) AS t(m)
SELECT id, try_aes_decrypt(aes_encrypt(s, 'sixteen byte key', 'GCM', 'DEFAULT', '', 'a'), 'sixteen byte key', 'GCM', 'DEFAULT', t), try_aes_decrypt(bin, 'short') FROM strings
SELECT aes_decrypt(bin, 'sixteen byte key') FROM strings
SELECT aes_encrypt(s, 'short') FROM strings
SELECT aes_encrypt(s, 'sixteen byte key', 'ECB', 'NONE') FROM strings
SELECT aes_encrypt(s, 'sixteen byte key', 'ECB', 'PKCS', '', 'data') FROM strings
