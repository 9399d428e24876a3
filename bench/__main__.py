from bench import bulletin, compare, delivery, desk, phones, preview, rebuild, receipts, scale
from bench.following import command as following

for part in (compare, desk, rebuild, preview, phones, scale, bulletin, delivery, receipts):
    part.main()
following.main([])
