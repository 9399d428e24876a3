from bench import compare, delivery, phones, preview, rebuild, receipts
from bench.following import command as following
from bench.timing import table

for part in (compare, rebuild, delivery, receipts, preview, phones):
    part.main()
table.main()
following.main([])
