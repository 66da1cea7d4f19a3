test_programs += {'report': files('test_report.c')}
