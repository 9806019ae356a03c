SELECT id, tag, size(tags) AS tag_count FROM sales LATERAL VIEW explode(tags) AS tag;
SELECT shop, collect_list(named_struct('id', id, 'qty', qty)) AS sales FROM (SELECT * FROM sales ORDER BY id) GROUP BY shop;
SELECT transform(filter(tags, t -> t LIKE 'a%'), t -> upper(t)) AS loud FROM sales;
