add_folder(daemon/lang/pages/markdown USES daemon/lang/pages/mkdocs daemon/lang/pages/sphinx
    LINKS PkgConfig::MD4C)
