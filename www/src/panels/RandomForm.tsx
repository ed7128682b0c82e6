export const RandomForm = () => null;
