test_programs += {'xml': files('test_xml.c')}
