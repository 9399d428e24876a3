from bench import compare, phones, preview, scale

for part in (compare, preview, phones, scale):
    part.main()
