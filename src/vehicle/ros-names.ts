/** What is wrong with the name of a topic, a service, an action or a namespace, as a clause that can follow "since". */
export function faultInRosName(name: string): string | undefined {
  if (name === "") return "it is empty";
  // A private name lies under the node's own.
  const path = name.replace(/^~?\//, "");
  const stranger = /[^A-Za-z0-9_/]/u.exec(path)?.[0];
  if (stranger !== undefined) {
    return `it has ${JSON.stringify(stranger)}, and a ROS name has only letters, digits, _ and /`;
  }
  if (name.endsWith("/")) return "it ends with a slash";
  const parts = path.split("/");
  if (parts.includes("")) return "it has two slashes in a row";
  const numbered = parts.find((part) => /^\d/.test(part));
  if (numbered !== undefined) return `"${numbered}" begins with a digit`;
  // What DDS leaves of 255 once ROS has added its prefix.
  return name.length > 247 ? "it is longer than 247 characters" : undefined;
}

/** What is wrong with the way a type is written, as a clause that can follow "since". It may still not be installed. */
export function faultInRosType(type: string): string | undefined {
  const parts = /^([^/]+)\/(?:(?:msg|srv|action)\/)?([^/]+)$/.exec(type);
  if (!parts) return "a type is written package/Name, as in std_msgs/String";
  const [, packageName = "", name = ""] = parts;
  if (!/^[a-z][a-z0-9_]*$/.test(packageName)) {
    return `its package, "${packageName}", must be lower-case letters, digits and _, beginning with a letter`;
  }
  return /^[A-Z][A-Za-z0-9]*$/.test(name)
    ? undefined
    : `its name, "${name}", must be letters and digits, beginning with a capital`;
}

/** `pkg/Name`, from that or from `pkg/msg/Name`. */
export function shortType(type: string): string {
  return type.replace(/\/(msg|srv|action)\//, "/");
}
