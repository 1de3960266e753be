add_dependencies(test_order adjoin)
