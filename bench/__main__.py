from bench import bulletin, compare, delivery, desk, phones, preview, rebuild, receipts, scale
from bench.following import command as following
from bench.timing import table

for part in (compare, rebuild, desk, delivery, receipts, preview, phones, scale, bulletin):
    part.main()
table.main()
following.main([])
