from optdesign.cli import main

main()
