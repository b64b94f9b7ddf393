load_from:
  - python_module:
      module_name: firmcap.assets.definitions
      location_name: firmcap
