export const CONFIG_PATH = ".github/regraft.yml";
export const CONFIG_PATHS: readonly string[] = [CONFIG_PATH, ".github/regraft.yaml"];
