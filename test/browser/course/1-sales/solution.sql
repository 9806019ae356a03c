SELECT item FROM sales WHERE amount > 100
