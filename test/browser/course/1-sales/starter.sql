SELECT item FROM sales
